using Pure.Pipeline.Internal.Stages.Subjects;
using Pure.Pipeline.Internal.Stages.View;

namespace Pure.Pipeline;

/// <summary>Turns a wish for a view into a camera and a projection.</summary>
public static class Framing
{
    /// <summary>
    /// Chooses whatever the viewpoint leaves open so that the scene just fills the picture, less the margin.
    /// <see cref="WorldScene.Fit"/> says whether that is all of it or its subject. A ground never counts.
    /// </summary>
    public static Shot Frame(this WorldScene world, Viewpoint viewpoint, Viewport viewport, Execution? execution = null)
    {
        if (!(viewpoint.Margin < 0.5))
            throw new ArgumentException("The margin must be less than half of the picture.");
        world.Prepare(static (mesh, execution) => mesh.Meshlets(execution), execution ?? Execution.Default);
        var subject = FramedSubject.Of(world);
        var shot = viewpoint.Projection == ProjectionKind.Perspective
            ? FramePerspective(subject.World, viewpoint, viewport)
            : FrameParallel(subject.World, viewpoint, viewport);
        shot = shot with { Projection = shot.Projection with { Near = viewpoint.Near, Far = viewpoint.Far } };
        return DepthRange.Fit(shot, subject, world, viewpoint);
    }

    /// <summary>What framing fits: a world to measure, and not to draw.</summary>
    internal static WorldScene Subject(this WorldScene world) => FramedSubject.Of(world).World;

    static Shot FramePerspective(WorldScene world, Viewpoint viewpoint, Viewport viewport)
    {
        var projection = viewpoint.Intrinsics is { } lens
            ? Projection.Pinhole(lens, viewport)
            : Widened(Projection.Perspective(viewpoint.FieldOfView, viewport.Aspect), Widening(viewpoint, viewport));
        var (camera, target, size) = Aim(world, viewpoint, Orbit.ThreeQuarter);
        if (viewpoint.Eye is not null || viewpoint.Distance is not null)
        {
            bool zooms = viewpoint is { ZoomToFit: true, Intrinsics: null };
            return new(camera, (zooms ? Zoom(world, camera, viewport.Aspect, viewpoint.Margin) : null) ?? projection);
        }

        // Slide each side of the view pyramid up to the scene. Two opposite sides then meet on a line, and the eye
        // must be at least that far back.
        (double Offset, double Back) Fit(Vec3 across, double min, double max)
        {
            double low = min + (max - min) * viewpoint.Margin;
            double high = max - (max - min) * viewpoint.Margin;
            double highSupport = world.Support(across - camera.Forward * high, target);
            double lowSupport = world.Support(camera.Forward * low - across, target);
            double back = (highSupport + lowSupport) / (high - low);
            return viewpoint.Target is not null && low < 0 && high > 0
                ? (0, Math.Max(highSupport / high, lowSupport / -low))
                : ((highSupport - lowSupport) / 2, back);
        }

        var min = projection.WindowMin;
        var max = projection.WindowMax;
        var x = Fit(camera.Right, min.X, max.X);
        var y = Fit(camera.Up, min.Y, max.Y);
        double back = Math.Max(Math.Max(x.Back, y.Back), world.Support(-camera.Forward, target) + size / 20);
        double lensShift = viewpoint.Target is null ? back / 2 : 0;
        var eye = target - camera.Forward * back
            + camera.Right * (x.Offset - (min.X + max.X) * lensShift)
            + camera.Up * (y.Offset - (min.Y + max.Y) * lensShift);
        return new(camera with { Eye = eye }, projection);
    }

    /// <summary>How much more a narrow picture must show above and below, to lose nothing at its sides.</summary>
    static double Widening(Viewpoint viewpoint, Viewport viewport) =>
        Math.Max(1, (viewpoint.Aspect ?? 0) / viewport.Aspect);

    static Projection Widened(Projection perspective, double factor)
    {
        var (right, top) = perspective.WindowMax;
        return Projection.Perspective(new Point2(-right * factor, -top * factor), new(right * factor, top * factor));
    }

    /// <summary>The perspective that just holds the scene from where a camera stands, if any does.</summary>
    static Projection? Zoom(WorldScene world, Camera camera, double aspect, double margin)
    {
        // Tilt a side of the view pyramid about the eye until it touches the scene, by halving.
        double Slope(Vec3 across)
        {
            double cutting = -90, clear = 90;
            for (int step = 0; step < 52; step++)
            {
                double angle = (cutting + clear) / 2;
                if (world.Support(across - camera.Forward * Portable.Tan(angle), camera.Eye) > 0)
                    cutting = angle;
                else
                    clear = angle;
            }

            return Portable.Tan(clear);
        }

        if (world.Support(-camera.Forward, camera.Eye) >= 0)
            return null;
        double left = -Slope(-camera.Right), right = Slope(camera.Right);
        double bottom = -Slope(-camera.Up), top = Slope(camera.Up);
        double half = Math.Max((right - left) / aspect, top - bottom) / (2 - 4 * margin);
        Point2 Corner(double way) => new((left + right) / 2 + way * half * aspect, (bottom + top) / 2 + way * half);
        return half is > 1e-12 and < 1e6 ? Projection.Perspective(Corner(-1), Corner(1)) : null;
    }

    static Shot FrameParallel(WorldScene world, Viewpoint viewpoint, Viewport viewport)
    {
        double depthScale =
            viewpoint.Projection switch { ProjectionKind.Cavalier => 1, ProjectionKind.Cabinet => 0.5, _ => 0 };
        var (camera, target, size) = Aim(world, viewpoint, depthScale > 0 ? Orbit.Front : Orbit.ThreeQuarter);
        bool centre = viewpoint.Eye is null && viewpoint.Target is null;

        (double Offset, double Extent) Fit(Vec3 across)
        {
            var slanted = across + camera.Forward * (depthScale * Portable.Sin(45));
            double high = world.Support(slanted, target), low = world.Support(-slanted, target);
            return centre ? ((high - low) / 2, high + low) : (0, 2 * Math.Max(high, low));
        }

        var x = Fit(camera.Right);
        var y = Fit(camera.Up);
        double extent = Math.Max(Math.Max(x.Extent / viewport.Aspect, y.Extent), size * 1e-6);
        double height = viewpoint.Height * Widening(viewpoint, viewport) ?? extent / (1 - 2 * viewpoint.Margin);
        return new(
            camera with { Eye = camera.Eye + camera.Right * x.Offset + camera.Up * y.Offset },
            Projection.Oblique(height, viewport.Aspect, depthScale, (target - camera.Eye).Length));
    }

    /// <summary>
    /// A camera that points the right way and, unless the viewpoint places it, stands clear of the scene.
    /// </summary>
    static (Camera Camera, Point3 Target, double Size) Aim(WorldScene world, Viewpoint viewpoint, Orbit usual)
    {
        var bounds = world.Bounds();
        var up = viewpoint.Up ?? world.Up;
        var target = viewpoint.Target ?? bounds.Center;
        double size = bounds.Size.Length is > 0 and var diagonal ? diagonal : 1;
        double distance = viewpoint.Distance ?? size + (target - bounds.Center).Length;
        var camera = viewpoint.Eye is not { } eye
            ? Camera.Circling(target, viewpoint.Orbit ?? usual, distance, up, world.Front)
            : eye == target && viewpoint.Target is null ? Camera.Circling(eye, Orbit.Front, 0, up, world.Front)
            : Camera.LookAt(eye, target, up);
        return (camera, target, size);
    }
}
