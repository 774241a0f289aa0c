namespace Pure.Viewer;

/// <summary>A model after the first stage, which is the same for every frame.</summary>
sealed class OpenModel
{
    readonly string name;
    readonly Model model;

    public OpenModel(string name, Model model)
    {
        (this.name, this.model, World) = (name, model, model.Scene.ModelTransform());
        Centre = World.Bounds().Center;
    }

    public WorldScene World { get; }

    /// <summary>The point that the camera circles.</summary>
    public Point3 Centre { get; }

    /// <summary>How the file asks to be drawn.</summary>
    public RenderSettings Settings => model.Settings ?? RenderSettings.Default;

    /// <summary>The direction from which it is first seen.</summary>
    public Orbit Home => Settings.Viewpoint.Orbit ?? Orbit.ThreeQuarter;

    /// <summary>What the page is told.</summary>
    public object Describe(string id) =>
        new { id, name, model.Format, Triangles = World.TriangleCount(), Home, Warnings = model.Warnings.Take(20) };
}
