namespace Pure.Pipeline.Internal.Stages.Subjects;

/// <summary>Faces of a mesh that hang together, in the mesh's coordinates.</summary>
sealed class MeshPart(int number, Lazy<PartShape[]> shapes)
{
    public int Number => number;

    public Bounds Bounds { get; set; } = Bounds.Empty;

    public int Faces { get; set; }

    /// <summary>False for the one part that gathers a mesh's faces of no area.</summary>
    public bool HasArea { get; init; } = true;

    /// <summary>True for the one part that gathers a cloud's outliers.</summary>
    public bool IsStray { get; init; }

    public PartShape Shape => shapes.Value[number];
}

/// <summary>What only a look at every face of a part can tell. Few worlds ever ask.</summary>
/// <param name="IsHollow">Whether every vertex keeps away from the middle of the box, as on a dome or a room.</param>
/// <param name="SignedVolume">What it encloses, in a unit of its own. It is negative if the part faces inwards.</param>
readonly record struct PartShape(bool IsHollow, double SignedVolume);

/// <summary>A part of an instance, or all of it if the part is null, with its box in the world.</summary>
readonly record struct Island(int Instance, MeshPart? Part, Bounds Bounds, int Faces)
{
    /// <summary>Whether it was cut from a CAD solid, which is a product and never a stage for one.</summary>
    public bool IsSolid { get; init; }

    public double Size { get; } = Bounds.Size.Length;

    public static Bounds BoundsOf(List<Island> islands)
    {
        var box = Bounds.Empty;
        foreach (var island in islands)
            box = box.Including(island.Bounds);
        return box;
    }

    public static long FacesOf(List<Island> islands) => islands.Sum(island => (long)island.Faces);

    /// <summary>The widest space between two boxes along any axis. It is negative where they overlap.</summary>
    public static double Gap(Bounds a, Bounds b) => Math.Max(Longest(a.Min - b.Max), Longest(b.Min - a.Max));

    public static double Longest(Vec3 sides) => Math.Max(sides.X, Math.Max(sides.Y, sides.Z));
}
