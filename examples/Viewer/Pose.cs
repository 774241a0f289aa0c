namespace Pure.Viewer;

/// <summary>The axis that a section plane lies across.</summary>
enum SectionAxis { None, X, Y, Z }

/// <summary>All that changes the scene itself, and not just the view of it.</summary>
/// <param name="Variant">The name of a material variant, or nothing.</param>
/// <param name="Time">Seconds into the animation, or none for the scene at rest.</param>
/// <param name="Hide">Indices in the list of parts, joined by commas.</param>
/// <param name="Section">The axis of the section.</param>
/// <param name="Cut">The share of the model's extent along that axis that is kept.</param>
sealed record Pose(string Variant, double? Time, string Hide, SectionAxis Section, double Cut)
{
    public Scene Of(Model model, ScenePart[] parts, Bounds bounds, Execution execution)
    {
        var scene = Time is { } time ? model.SceneAt(time) : model.Scene;
        string[] hidden = [.. Hide.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(PathAt)];
        if (hidden is not [])
            scene = scene.Hide(instance => hidden.Any(path => IsAtOrBelow(instance.Path, path)));
        return Section == SectionAxis.None || bounds.IsEmpty ? scene : scene.Section(PlaneIn(bounds), execution);

        string PathAt(string number) => int.TryParse(number, out int index) && index >= 0 && index < parts.Length
            ? parts[index].Path
            : throw new ArgumentException($"The model has no part number {number}.");
    }

    static bool IsAtOrBelow(string path, string part) =>
        path == part || path.StartsWith(part + "/", StringComparison.Ordinal);

    Plane3 PlaneIn(Bounds bounds)
    {
        var point = bounds.Min + bounds.Size * Cut;
        return Section switch
        {
            SectionAxis.X => new(Vec3.UnitX, point.X),
            SectionAxis.Y => new(Vec3.UnitY, point.Y),
            _ => new(Vec3.UnitZ, point.Z),
        };
    }
}

/// <summary>A scene in one pose, and its first stage, which is the same for every camera.</summary>
sealed record PosedScene(Pose Pose, Scene Scene)
{
    public WorldScene World { get; } = Scene.ModelTransform();
}
