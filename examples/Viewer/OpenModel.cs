namespace Pure.Viewer;

/// <summary>A model in memory. It keeps its last variant and pose, so that moving the camera repeats neither.</summary>
sealed class OpenModel
{
    const int MostParts = 500;

    readonly string name;
    readonly Model model;
    readonly Func<string, Execution, Model>? loadVariant;
    readonly ScenePart[] parts;

    // Each is replaced whole, so two requests at once can at worst repeat some work.
    volatile Variant? lastVariant;
    volatile PosedScene? lastPosed;

    public OpenModel(string name, Model model, Func<string, Execution, Model>? loadVariant = null)
    {
        this.name = name;
        this.model = model;
        this.loadVariant = model.Variants.IsEmpty ? null : loadVariant;
        parts = [.. model.Scene.Parts().SelectMany(root => root.DescendantsAndSelf()).Take(MostParts)];
        AtRest = model.Scene.ModelTransform();
        Bounds = AtRest.Bounds();
    }

    /// <summary>The whole model. The camera is fitted to this, so it stays put when parts move or go.</summary>
    public WorldScene AtRest { get; }

    public Bounds Bounds { get; }

    /// <summary>How the file asks to be drawn.</summary>
    public RenderSettings Settings => model.Settings ?? RenderSettings.Default;

    /// <summary>The direction from which it is first seen.</summary>
    public Orbit Home => Settings.Viewpoint.Orbit ?? Orbit.ThreeQuarter;

    public PosedScene In(Pose pose, Execution execution)
    {
        if (lastPosed is { } known && known.Pose == pose)
            return known;
        var posed = new PosedScene(pose, pose.Of(InVariant(pose.Variant, execution), parts, Bounds, execution));
        lastPosed = posed;
        return posed;
    }

    /// <summary>What the page is told. Parts come each before its children.</summary>
    public object Describe(string id) => new
    {
        id,
        name,
        model.Format,
        Triangles = AtRest.TriangleCount(),
        Home,
        Warnings = model.Warnings.Take(20),
        model.Variants,
        Duration = model.Animation?.Duration ?? 0,
        Parts = parts.Select(part =>
            new { part.Name, Triangles = part.TriangleCount, Children = part.Children.Length }),
    };

    Model InVariant(string wanted, Execution execution)
    {
        if (wanted is "")
            return model;
        if (loadVariant is null || !model.Variants.Contains(wanted))
            throw new ArgumentException($"The model has no variant '{wanted}'.");
        var variant = lastVariant is { } known && known.Name == wanted
            ? known
            : new(wanted, loadVariant(wanted, execution));
        lastVariant = variant;
        return variant.Model;
    }

    sealed record Variant(string Name, Model Model);
}
