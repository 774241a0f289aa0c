using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Formats.Step.Shapes;

namespace Pure.Pipeline.Internal.Formats.Step;

/// <summary>
/// A product, or a representation that belongs to none: some bodies, and other parts placed within it.
/// </summary>
sealed class Part(Entity definition, string name)
{
    /// <summary>The product definition or the representation.</summary>
    public Entity Definition => definition;

    public string Name => name;

    public List<PartBody> Bodies { get; } = [];

    public List<Placement> Placements { get; } = [];

    /// <summary>The file that holds its shape, if this one does not.</summary>
    public string? ExternalFile { get; set; }
}

/// <summary>A body, and the representation that lists it and gives it its units.</summary>
sealed record PartBody(Entity Entity, long Representation, Units Units);

/// <summary>One use of a part in another.</summary>
/// <param name="Part">What is placed.</param>
/// <param name="Transform">In millimetres.</param>
/// <param name="Ids">The entities by which a style may name this use.</param>
sealed record Placement(Part Part, Transform Transform, long[] Ids);
