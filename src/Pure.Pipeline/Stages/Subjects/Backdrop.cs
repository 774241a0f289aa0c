namespace Pure.Pipeline.Internal.Stages.Subjects;

/// <summary>A floor, a wall or a dome: an island that dwarfs all the others together and only sets them off.</summary>
/// <param name="Bounds">Its box in the world.</param>
/// <param name="Normal">The axis along which it is flat, or zero if it encloses the subject.</param>
readonly record struct Backdrop(Bounds Bounds, Vec3 Normal)
{
    /// <summary>How many times the subject's size each kind must be. A slab may well be a product's own base.</summary>
    const double VastDome = 6, VastSheet = 8, VastSlab = 20;

    /// <summary>The thickness of a sheet and of a slab, as shares of their size.</summary>
    const double Sheet = 0.001, Slab = 0.03;

    /// <summary>No vertex of a hollow part comes this near to its middle. A hemisphere's nearest is at √⅔.</summary>
    const double HollowRadius = 0.75;

    /// <summary>A dome's rim is at √2 and a box's corner at √3. A box of many faces is a product's housing.</summary>
    const double RoundRadius = 1.45, MostFacesOfBox = 1000;

    /// <summary>Parts the islands at the last great step down in size above which all are backdrops.</summary>
    public static (ImmutableArray<Backdrop> Backdrops, List<Island> Subject) Split(List<Island> islands)
    {
        (ImmutableArray<Backdrop>, List<Island>) best = ([], islands);
        if (islands.Count < 2)
            return best;
        double[] sizes = [.. islands.Select(island => island.Size)];
        Array.Sort(sizes);
        for (int step = sizes.Length - 1; step > 0; step--)
        {
            double small = sizes[step - 1];
            if (!(small > 0 && sizes[step] >= VastDome * small))
                continue;
            var subject = Strays.Without(islands.FindAll(island => island.Size <= small));
            var box = Island.BoundsOf(subject);
            long faces = Island.FacesOf(subject);
            var backdrops = islands.FindAll(island => island.Size > small)
                .ConvertAll(large => large.IsSolid ? null : Of(large, subject, box, faces));
            if (backdrops.TrueForAll(backdrop => backdrop is not null))
                best = ([.. backdrops.Select(backdrop => backdrop!.Value)], subject);
        }

        return best;
    }

    /// <summary>Whether a vertex of a part lies where those of a dome or a sky box do.</summary>
    public static bool IsOnShell(Point3 vertex, MeshPart part) => Radius(vertex, part.Bounds) is var radius
        && radius >= HollowRadius && (radius <= RoundRadius || part.Faces <= MostFacesOfBox);

    /// <summary>How far a point is from the middle of a box, where the middle of each side is at 1.</summary>
    static double Radius(Point3 point, Bounds box)
    {
        var offset = point - box.Center;
        var half = box.Size / 2;
        return new Vec3(offset.X / half.X, offset.Y / half.Y, offset.Z / half.Z).Length;
    }

    /// <summary>Whether it may lie between the subject and a place to look from.</summary>
    public bool MayHide(Point3 subject, Point3 eye) => Normal == default
        ? Radius(eye, Bounds) > Math.Max(HollowRadius, Radius(subject, Bounds))
        : Normal.Dot(subject - Bounds.Center) * Normal.Dot(eye - Bounds.Center) < 0;

    /// <summary>A sealed pocket in a solid, as for a magnet, faces inwards while the solid faces out.</summary>
    static bool AreCavities(List<Island> subject, Island large) => large.Part is { Shape.SignedVolume: > 0 }
        && subject.TrueForAll(island => island.Instance == large.Instance && island.Part?.Shape.SignedVolume < 0);

    static Backdrop? Of(Island large, List<Island> rest, Bounds subject, long subjectFaces)
    {
        foreach (var axis in (ReadOnlySpan<Vec3>)[Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ])
        {
            if (IsFloor(large, axis, subject, subjectFaces))
                return new(large.Bounds, axis);
        }

        return Encloses(large, subject) && !AreCavities(rest, large) ? new(large.Bounds, default) : null;
    }

    /// <summary>It is flat and wide both ways, and the subject stands out of it, as a label does not.</summary>
    static bool IsFloor(Island large, Vec3 normal, Bounds subject, long subjectFaces)
    {
        var sides = large.Bounds.Size;
        double size = subject.Size.Length;
        double thickness = normal.Dot(sides);
        double width = sides.X + sides.Y + sides.Z - thickness - Island.Longest(sides);
        bool isVast = thickness <= Sheet * large.Size
            ? large.Size >= VastSheet * size
            : thickness <= Slab * large.Size && large.Size >= VastSlab * size && large.Faces <= subjectFaces;
        double standsOut = normal.Dot(large.Bounds.Including(subject).Size) - thickness;
        return isVast && width >= 3 * size && standsOut >= size / 20;
    }

    /// <summary>It is a roomy shell, and the subject is within it, near its middle or the middle of one side.</summary>
    static bool Encloses(Island large, Bounds subject)
    {
        var sides = large.Bounds.Size;
        var offset = subject.Center - large.Bounds.Center;
        double size = subject.Size.Length;
        static int IsAside(double offset, double side) => Math.Abs(offset) > side / 5 ? 1 : 0;
        return large.Size >= VastDome * size
            && -Island.Longest(-sides) >= Math.Max(1.5 * size, Island.Longest(sides) / 5)
            && Island.Gap(new(subject.Center, subject.Center), large.Bounds) < 0
            && IsAside(offset.X, sides.X) + IsAside(offset.Y, sides.Y) + IsAside(offset.Z, sides.Z) <= 1
            && large.Part is { Shape.IsHollow: true };
    }
}
