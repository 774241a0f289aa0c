using Pure.Pipeline.Internal.Stages.Subjects;

namespace Pure.Pipeline.Internal.Stages.View;

/// <summary>
/// The near and far planes of a shot whose subject is a small part of its world. Planes fitted to all of that world
/// would cut the subject away, leave it few steps of depth, or show only the outside of its dome.
/// </summary>
static class DepthRange
{
    /// <summary>How much of a parallel view is kept before and behind the subject, in sizes of the subject.</summary>
    const double Before = 8, Behind = 256;

    /// <summary>A near plane this much nearer than the subject cuts off little, and reversed depth allows it.</summary>
    const double Nearer = 256;

    public static Shot Fit(Shot shot, FramedSubject subject, WorldScene world, Viewpoint viewpoint)
    {
        if (subject.LeftOut.IsEmpty || viewpoint.Near is not null || viewpoint.Far is not null)
            return shot;
        var bounds = subject.World.Bounds();
        double size = bounds.Size.Length;
        bool isPlaced = viewpoint.Eye is not null || viewpoint.Distance is not null;
        if (size == 0)
            return shot;
        if (!shot.Projection.IsPerspective && !isPlaced && shot.Projection.Slant == default)
        {
            var backedOff = shot.Camera.Eye - shot.Camera.Forward * (Before * size);
            shot = shot with { Camera = shot.Camera with { Eye = backedOff } };
        }

        var (camera, projection) = shot;
        double distance = Math.Max(size, camera.Forward.Dot(bounds.Center - camera.Eye));
        double farthest = world.Support(camera.Forward, camera.Eye);
        double near = projection.IsPerspective ? distance / Nearer : 0;
        if (!isPlaced)
        {
            double front = -subject.World.Support(-camera.Forward, camera.Eye) - size / 100;
            near = Math.Max(near, Math.Min(front, distance - ClearView(subject, bounds, camera, distance)));
        }

        bool isTooDeep = !projection.IsPerspective && farthest > distance + Behind * size;
        return new(camera, projection with { Near = near, Far = isTooDeep ? distance + Behind * size : null });
    }

    /// <summary>How far from the subject towards the camera no backdrop comes between.</summary>
    static double ClearView(FramedSubject subject, Bounds bounds, Camera camera, double distance)
    {
        bool IsClear(double length) => !subject.Backdrops.Any(
            backdrop => backdrop.MayHide(bounds.Center, bounds.Center - camera.Forward * length));
        double length = distance;
        while (length > bounds.Size.Length / 4 && !IsClear(length))
            length *= 0.9;
        return length;
    }
}
