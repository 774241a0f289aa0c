namespace Pure.Pipeline;

/// <summary>A camera that a file defines.</summary>
public sealed record NamedViewpoint(string Name, Viewpoint Viewpoint);
