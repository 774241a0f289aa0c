using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Bsp;

/// <summary>Hides surfaces by painting the polygons of a <see cref="BspTree"/> from far to near.</summary>
static class BspPainting
{
    /// <summary>Builds the tree too, if none is given.</summary>
    public static Visibility Resolve(Coverage coverage, BspTree? tree, Execution execution) => FragmentBuffer.DrawAll(
        coverage,
        execution,
        () => Project(TreeFor(coverage.Screen, tree, execution), coverage.Screen, execution.Cancellation),
        ClippedFace.PaintInOrder);

    /// <summary>The world's tree cannot order triangles that a caller has changed. They get one of their own.</summary>
    static BspTree TreeFor(ScreenScene screen, BspTree? ofWorld, Execution execution)
    {
        var eye = screen.Clip.Eye;
        if (Unprojection.CullingThatGives(screen, execution) is not null)
            return ofWorld ?? new(eye.World, execution);
        var triangles = new Unprojection(screen, execution.Cancellation).Triangles;
        return new(eye.World, triangles.ConvertAll(triangle => triangle.Transformed(eye.Camera.EyeToWorld)), execution);
    }

    /// <summary>Makes the tree's cuts again on the screen, in what clipping and culling have left.</summary>
    static List<ClippedFace> Project(BspTree tree, ScreenScene screen, CancellationToken cancellation)
    {
        var shot = new Shot(screen.Clip.Eye.Camera, screen.Clip.Projection);
        var sights = new LinesOfSight(shot, screen.Viewport);
        var faces = ScreenFace.AllOf(screen, cancellation).ToLookup(face => face.Triangle.Surface);
        var parts = new List<ClippedFace>();
        foreach (var polygon in tree.FarToNear(shot))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var face in polygon.Source is { } source ? [source] : faces[polygon.Surface])
            {
                var part = new ClippedFace(face);
                for (var cut = polygon.LastCut; cut is not null; cut = cut.Earlier)
                    part = part.Part(sights.InFrontOf(cut.Plane, polygon.Plane), cut.KeptFront);
                parts.Add(part);
            }
        }

        return parts;
    }

    /// <summary>The lines of sight through three corners of the picture, of which all others are mixtures.</summary>
    sealed class LinesOfSight(Shot shot, Viewport viewport)
    {
        readonly Ray topLeft = shot.RayThrough(default, viewport);
        readonly Ray topRight = shot.RayThrough(new(viewport.Width, 0), viewport);
        readonly Ray bottomLeft = shot.RayThrough(new(0, viewport.Height), viewport);

        /// <summary>A function that is positive where the screen shows a point of a face in front of a cut.</summary>
        public LinearFunction InFrontOf(Plane3 cut, Plane3 face)
        {
            double speed = shot.Projection.IsPerspective
                ? -face.SignedDistance(topLeft.Origin)
                : face.Normal.Dot(topLeft.Direction);
            double unit = speed == 0 ? 1 : speed;

            // The distance from the cut where a ray meets the face, times a positive number. In this unit a cut that is
            // seen edge-on gives every face the same function, so all agree on the side of a sample that lies in it.
            double Scaled(Ray ray) => cut.SignedDistance(ray.Origin) * (face.Normal.Dot(ray.Direction) / unit)
                - face.SignedDistance(ray.Origin) / unit * cut.Normal.Dot(ray.Direction);
            double atOrigin = Scaled(topLeft);
            return new(
                (Scaled(topRight) - atOrigin) / (viewport.Width * ScreenVertex.StepsPerPixel),
                (Scaled(bottomLeft) - atOrigin) / (viewport.Height * ScreenVertex.StepsPerPixel),
                atOrigin);
        }
    }
}
