namespace Pure.Viewer;

/// <summary>A second camera, which looks on from outside at the stages that still work in space.</summary>
sealed record Observer(Shot Shot, Viewport Viewport)
{
    /// <summary>Stands still in the world, wherever the first camera goes.</summary>
    public static Observer OfWorld(OpenModel model, Viewport viewport)
    {
        var above = new Viewpoint { Orbit = Orbit.ThreeQuarter, Up = model.Settings.Viewpoint.Up, Margin = 0.12 };
        return new(model.AtRest.Frame(above, viewport), viewport);
    }

    /// <summary>Stands beside the view volume, in eye space, and sees the eye and all of the scene.</summary>
    public static Observer OfEyeSpace(ClipScene clip, Viewport viewport)
    {
        var bounds = ViewVolumeEdges(clip.Projection, viewport).SelectMany(edge => edge)
            .Aggregate(clip.Eye.Bounds, (all, corner) => all.Including(corner));
        var size = bounds.Size;
        var box = new Node(Shapes.Box(size.X, size.Y, size.Z)).Moved(bounds.Center.X, bounds.Center.Y, bounds.Center.Z);
        var beside = new Viewpoint { Orbit = new(72, 18), Projection = ProjectionKind.Orthographic, Margin = 0.02 };
        return new(new Scene(box).ModelTransform().Frame(beside, viewport), viewport);
    }

    /// <summary>The near and far planes, and the four lines from the eye through their corners.</summary>
    public static Point3[][] ViewVolumeEdges(Projection lens, Viewport viewport)
    {
        Point2[] corners =
            [new(0, 0), new(viewport.Width, 0), new(viewport.Width, viewport.Height), new(0, viewport.Height)];
        Point3[] At(double depth) =>
        [
            .. corners.Select(corner => lens.RayThrough(corner, viewport))
                .Select(ray => ray.Origin + ray.Direction * ((-depth - ray.Origin.Z) / ray.Direction.Z)),
        ];

        double near = lens.Near ?? 1;
        var far = At(lens.Far is { } given && double.IsFinite(given) ? given : 2 * near);
        return [At(near), far, .. At(lens.IsPerspective ? 0 : near).Zip(far, (from, to) => new[] { from, to })];
    }

    public Picture Draw(WorldScene world, Execution execution) =>
        world.Render(new() { Shot = Shot, Viewport = Viewport, Culling = Culling.None }, execution);

    public float[] Outline(IEnumerable<Point3> points) =>
        Outlines.Of(points.SelectMany(point => Shot.TryProject(point, Viewport).AsEnumerable()), Viewport);
}
