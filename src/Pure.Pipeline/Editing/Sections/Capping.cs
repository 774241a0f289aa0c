using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>Cuts a body and closes it again.</summary>
static class Capping
{
    /// <summary>What is left of each of the body's meshes.</summary>
    public static Mesh?[] CutAndCap(Shells shells, Knife knife, CancellationToken cancellation)
    {
        var rim = new Rim();
        MeshCutter[] cutters = [.. shells.Meshes.Select(mesh => new MeshCutter(mesh, knife))];
        foreach (var (member, cutter) in cutters.Index())
            cutter.CutPolygons(shells, member, rim, cancellation);

        // The caps of a body that is inside out are wound inside out too.
        var front = shells.SignedVolume < 0 ? -knife.Normal : knife.Normal;
        var caps = Outline.Nest(rim.Loops(front).Select(loop => new Outline(loop, front)));
        double tolerance = Knife.Rounding * (shells.Bounds.Center.FromOrigin.Length + shells.Bounds.Size.Length / 2);
        foreach (var capsOfShell in caps.GroupBy(cap => cap[0].Shell))
        {
            var donor = Donor(capsOfShell.SelectMany(cap => cap[0].Edges));
            foreach (var cap in capsOfShell)
            {
                cancellation.ThrowIfCancellationRequested();
                Fill(cap, front, tolerance, donor, cutters[donor.Owner.Mesh].Builder);
            }
        }

        return Array.ConvertAll(cutters, cutter => cutter.Result);
    }

    /// <summary>The edge whose material and colour the caps take: the longest of the mesh with most rim.</summary>
    static RimEdge Donor(IEnumerable<RimEdge> edges) => edges
        .OrderByDescending(edge => (edge.Along.Length, edge.From.X, edge.From.Y, edge.From.Z))
        .GroupBy(edge => edge.Owner.Mesh)
        .MaxBy(ofMesh => ofMesh.Sum(edge => edge.Along.Length))!
        .First();

    static void Fill(List<Outline> cap, Vec3 front, double tolerance, RimEdge donor, MeshBuilder builder)
    {
        var edges = cap.SelectMany(outline => outline.Edges);
        int[] vertices = [.. edges.Select(edge => builder.AddOnCap(edge.From, front, donor.Vertex))];

        // A border that runs clockwise is mirrored, so that the sweep finds the inside to its left.
        int mirror = cap[0].SignedArea < 0 ? -1 : 1;
        var triangles = SweepTriangulator.Triangulate(
            [.. cap.SelectMany(outline => outline.Points).Select(point => point with { Y = mirror * point.Y })],
            [.. cap.Select(outline => outline.Points.Length)],
            tolerance);
        for (int first = 0; first < triangles.Length; first += 3)
        {
            builder.AddFace(
                [vertices[triangles[first]], vertices[triangles[first + 1]], vertices[triangles[first + 2]]],
                donor.Owner.Face, isCap: true);
        }
    }
}
