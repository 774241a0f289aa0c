namespace Pure.Pipeline;

/// <summary>A camera that a file defines.</summary>
public sealed record NamedViewpoint(string Name, Viewpoint Viewpoint);

/// <summary>What a file holds: a scene, and all that came with it.</summary>
public sealed record Model(Scene Scene)
{
    readonly Listed<string> warnings;
    readonly Listed<NamedViewpoint> cameras;

    /// <summary>The name of the file's format in lower case, such as <c>stl</c>.</summary>
    public string Format { get; init; } = "";

    /// <summary>One line for each thing that was left out or guessed.</summary>
    public ImmutableArray<string> Warnings { get => warnings; init => warnings = value; }

    /// <summary>The file's cameras, in its own order.</summary>
    public ImmutableArray<NamedViewpoint> Cameras { get => cameras; init => cameras = value; }

    /// <summary>How the file asks to be drawn, if it says.</summary>
    public RenderSettings? Settings { get; init; }
}
