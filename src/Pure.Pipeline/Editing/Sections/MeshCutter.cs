using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>Clips the faces of one mesh to the side of a knife that is kept.</summary>
sealed class MeshCutter(Mesh mesh, Knife knife) : IHalfSpace<int>
{
    /// <summary>A polygon is flat if no corner is off its plane by more than this share of its size.</summary>
    const double Flatness = 1e-6;

    readonly double[] clearances = [.. mesh.Positions.Select(knife.Clearance)];
    readonly Dictionary<(int Inside, int Outside), int> crossings = [];
    int[] clipped = new int[8];
    bool hasCut;

    public MeshBuilder Builder { get; } = new(mesh);

    /// <summary>What is left: the very same mesh if the knife missed it, and null if nothing is.</summary>
    public Mesh? Result => hasCut ? Builder.Build() : mesh;

    /// <summary>What is left of a mesh of lines or points.</summary>
    public static Mesh? CutStrokes(Mesh mesh, Knife knife)
    {
        var cutter = new MeshCutter(mesh, knife);
        foreach (var (face, corners) in mesh.FaceRanges().Index())
            cutter.CutStroke(mesh.Indices.AsSpan(corners), face);
        return cutter.Result;
    }

    /// <summary>Clips the polygons of one of a body's meshes, and tells the rim which edges lie in the plane.</summary>
    public void CutPolygons(Shells shells, int member, Rim rim, CancellationToken cancellation)
    {
        foreach (var (face, corners) in mesh.FaceRanges().Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var polygon = mesh.Indices.AsSpan(corners);
            var owner = new RimOwner(member, face, shells.ShellOf(member, face), shells.SenseOf(member, face));
            int firstTriangle = corners.Start.Value - 2 * face;
            if (polygon.Length == 3 || StaysOnePolygon(polygon, firstTriangle))
            {
                Cut(polygon, firstTriangle, owner);
                continue;
            }

            for (int triangle = firstTriangle; triangle < firstTriangle + polygon.Length - 2; triangle++)
                Cut(mesh.Triangles.AsSpan(3 * triangle, 3), triangle, owner);
        }

        void Cut(ReadOnlySpan<int> polygon, int triangle, RimOwner owner)
        {
            var (inside, outside) = CountSides(polygon);

            // A solid's face in the very plane goes with the solid, which lies behind that face.
            bool isKept = inside > 0 || (outside == 0
                && owner.Sense * shells.SignedVolume * mesh.Triangulation.FaceNormal(mesh, triangle).Dot(knife.Normal)
                    >= 0);
            hasCut |= outside > 0 || !isKept;
            if (isKept && IsFinite(polygon))
                Keep(polygon, owner, rim);
        }
    }

    /// <summary>New vertices are all in the plane.</summary>
    public double Clearance(int corner) => corner < clearances.Length ? clearances[corner] : 0;

    public int Crossing(int inside, int outside, double share)
    {
        if (!crossings.TryGetValue((inside, outside), out int vertex))
        {
            vertex = Builder.AddBetween(inside, outside, share);
            crossings.Add((inside, outside), vertex);
        }

        return vertex;
    }

    void Keep(ReadOnlySpan<int> polygon, RimOwner owner, Rim rim)
    {
        if (clipped.Length < 2 * polygon.Length)
            clipped = new int[2 * polygon.Length];
        var kept = clipped.AsSpan(0, PolygonClipper.Clip(polygon, this, clipped.AsSpan()));
        Builder.AddFace(kept, owner.Face);
        int from = kept[^1];
        foreach (int to in kept)
        {
            if (owner.Sense != 0 && Clearance(from) == 0 && Clearance(to) == 0)
                rim.Add(Builder.PositionOf(from), Builder.PositionOf(to), from, owner);
            from = to;
        }
    }

    void CutStroke(ReadOnlySpan<int> ends, int face)
    {
        int Kept(int end, int other) => clearances[end] >= 0
            ? end
            : Crossing(other, end, clearances[other] / (clearances[other] - clearances[end]));
        var (inside, outside) = CountSides(ends);
        hasCut |= outside > 0;
        if (outside == 0)
            Builder.AddFace(ends, face);
        else if (inside > 0 && IsFinite(ends))
            Builder.AddFace([Kept(ends[0], ends[1]), Kept(ends[1], ends[0])], face);
    }

    /// <summary>
    /// A warped polygon would change its shape, and one that meets the plane more than twice may fall apart. Those
    /// are cut triangle by triangle.
    /// </summary>
    bool StaysOnePolygon(ReadOnlySpan<int> polygon, int triangle)
    {
        var (inside, outside) = CountSides(polygon);
        if (inside == 0 || outside == 0)
            return true;

        var normal = mesh.Triangulation.FaceNormal(mesh, triangle);
        var plane = Plane3.Through(Point3.From(mesh.Positions[polygon[0]]), normal);
        int meetings = polygon.Length - inside - outside;
        double warp = 0;
        int from = polygon[^1];
        foreach (int to in polygon)
        {
            meetings += clearances[from] * clearances[to] < 0 ? 1 : 0;
            warp = Math.Max(warp, Math.Abs(plane.SignedDistance(Point3.From(mesh.Positions[to]))));
            from = to;
        }

        return meetings == 2 && warp <= Flatness * Math.Sqrt(normal.Length);
    }

    (int Inside, int Outside) CountSides(ReadOnlySpan<int> corners)
    {
        int inside = 0;
        int outside = 0;
        foreach (int corner in corners)
        {
            inside += clearances[corner] > 0 ? 1 : 0;
            outside += clearances[corner] < 0 ? 1 : 0;
        }

        return (inside, outside);
    }

    bool IsFinite(ReadOnlySpan<int> corners)
    {
        foreach (int corner in corners)
        {
            if (!Vec3.From(mesh.Positions[corner]).IsFinite || double.IsNaN(clearances[corner]))
                return false;
        }

        return true;
    }
}
