using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// Tells a shallow bend between two walls from one of the many bends of a curved surface, which the angle alone cannot.
/// Triangles in one plane are joined into regions. A curve is a row of regions of like size, so a region is a wall if
/// it has no such neighbour but the one across the bend, or is too broad to be a step of a curve.
/// </summary>
sealed class FlatWalls
{
    /// <summary>Shares of the mesh's size across the bend. A side of a 12-sided prism is not broad.</summary>
    const double LeastWidth = 0.04, BroadWidth = 0.2;

    /// <summary>A neighbour with less than this share of a region's area is a rounded edge, not a next step.</summary>
    const double LikeArea = 0.23;

    // The cosines of a tenth of a degree, and of the 2° below which smoothing does no harm.
    const double Coplanar = 0.999_998_5, LeastBend = 0.9994;

    readonly Mesh mesh;
    readonly int[] triangles;
    readonly Vec3[] areas;
    readonly DisjointSets regions;
    readonly ILookup<int, int> members;
    readonly double[] regionAreas;
    readonly ILookup<int, Bend> bends;

    FlatWalls(Mesh mesh, int[] triangles, int[] welded, double creaseCosine)
    {
        this.mesh = mesh;
        this.triangles = triangles;
        areas = [.. Enumerable.Range(0, triangles.Length).Select(TwiceArea)];
        regions = new(triangles.Length);
        var soft = SharedSides(welded).Where(bend => bend.Cosine >= creaseCosine).ToList();
        foreach (var bend in soft.Where(bend => bend.Cosine >= Coplanar))
            regions.Unite(bend.Own, bend.Other);

        members = Enumerable.Range(0, triangles.Length).ToLookup(regions.Find);
        regionAreas = [.. Enumerable.Range(0, triangles.Length).Select(id => members[id].Sum(i => areas[i].Length))];
        bends = soft.Select(bend => bend with { Own = regions.Find(bend.Own), Other = regions.Find(bend.Other) })
            .Where(bend => bend.Own != bend.Other)
            .SelectMany(bend => new[] { bend, bend.Reversed })
            .ToLookup(bend => bend.Own);
    }

    /// <summary>A triangle that is no longer than this along any axis is too small to matter.</summary>
    public static double LeastSide(Mesh mesh) => LeastWidth / 4 * mesh.Bounds.Size.Length;

    /// <summary>Those of some large triangles that belong to walls which meet at less than the crease angle.</summary>
    public static IEnumerable<int> Find(Mesh mesh, int[] large, int[] welded, double creaseAngle)
    {
        var walls = new FlatWalls(mesh, large, welded, Portable.Cos(creaseAngle));
        var wallBends = walls.bends.SelectMany(walls.AtWhichItIsAWall).ToLookup(bend => (bend.Own, bend.Other));
        return wallBends.Select(pair => pair.Key).Where(pair => wallBends.Contains((pair.Other, pair.Own)))
            .Select(pair => pair.Own).Distinct()
            .SelectMany(region => walls.members[region]).Select(index => large[index]);
    }

    IEnumerable<Bend> AtWhichItIsAWall(IEnumerable<Bend> ofRegion)
    {
        Bend[] alike = [.. ofRegion.Where(bend => regionAreas[bend.Other] > LikeArea * regionAreas[bend.Own])];
        bool hasOneAlike = alike.Length > 0 && alike.All(bend => bend.Other == alike[0].Other);
        if (alike.All(bend => IsWider(bend, BroadWidth)))
            return ofRegion.Where(bend => bend.Cosine < LeastBend && IsWider(bend, LeastWidth));
        return hasOneAlike ? alike.Where(bend => bend.Cosine < LeastBend && IsWider(bend, LeastWidth)) : [];
    }

    /// <summary>Whether a region reaches farther from a bend than a share of the mesh's size across that.</summary>
    bool IsWider(Bend bend, double share)
    {
        var along = (bend.To - bend.From).Normalized();
        var box = mesh.Bounds;
        double size = 0;
        for (int corner = 0; corner < 4; corner++)
            size = Math.Max(size, (box.Corner(7 - corner) - box.Corner(corner)).Cross(along).Length);
        bool IsFar(int corner) => (Corner(corner) - bend.From).Cross(along).Length > share * size;
        return members[bend.Own].Any(index => IsFar(3 * index) || IsFar(3 * index + 1) || IsFar(3 * index + 2));
    }

    /// <summary>The sides that just two of the triangles share.</summary>
    IEnumerable<Bend> SharedSides(int[] welded)
    {
        int Start(int side) => welded[mesh.Triangles[3 * triangles[side / 3] + side % 3]];
        int End(int side) => Start(Triangulation.NextCorner(side));
        int[] sides = [.. Enumerable.Range(0, 3 * triangles.Length)];
        var ends = Array.ConvertAll(
            sides, side => (long)Math.Min(Start(side), End(side)) * welded.Length + Math.Max(Start(side), End(side)));
        Array.Sort(ends, sides);
        bool IsRepeat(int index) => index > 0 && index < ends.Length && ends[index] == ends[index - 1];
        for (int index = 1; index < ends.Length; index++)
        {
            if (!IsRepeat(index) || IsRepeat(index - 1) || IsRepeat(index + 1))
                continue;
            int one = sides[index - 1];
            int other = sides[index];
            int winding = Start(one) == Start(other) ? -1 : 1;
            double cosine = winding * areas[one / 3].Normalized().Dot(areas[other / 3].Normalized());
            yield return new(one / 3, other / 3, cosine, Corner(one), Corner(Triangulation.NextCorner(one)));
        }
    }

    Point3 Corner(int corner) => Point3.From(mesh.Positions[mesh.Triangles[3 * triangles[corner / 3] + corner % 3]]);

    Vec3 TwiceArea(int index) =>
        (Corner(3 * index + 1) - Corner(3 * index)).Cross(Corner(3 * index + 2) - Corner(3 * index));

    /// <summary>A side between two triangles or regions, as one of them sees it.</summary>
    sealed record Bend(int Own, int Other, double Cosine, Point3 From, Point3 To)
    {
        public Bend Reversed => this with { Own = Other, Other = Own };
    }
}
