using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// The triangles of a CAD solid only stand for its surface, so its lines are judged by the true normals: it has edges
/// where its faces meet, and outlines where a face turns away.
/// </summary>
static class SolidLines
{
    /// <summary>Faces are tangent if their true normals differ by less than this sine, some 2°.</summary>
    const double TangentSine = 0.035;

    /// <summary>Two surfaces mate if theirs differ by less than some 6° where their triangles cross.</summary>
    const double MatingSine = 0.1;

    public static bool AreTangent(WeldedMesh mesh, int one, int other, Point3 at) =>
        SineBetween(mesh, one, other, at) < TangentSine;

    public static bool AreMating(WeldedMesh mesh, Intersection intersection)
    {
        var middle = intersection.Line.From.Lerp(intersection.Line.To, 0.5);
        return mesh.SolidTriangleOf(intersection.One) is not null
            && mesh.SolidTriangleOf(intersection.Other) is not null
            && SineBetween(mesh, intersection.One, intersection.Other, middle) < MatingSine;
    }

    /// <summary>Whether the surface turns away in the slight bend that a tangent edge may have.</summary>
    public static bool IsOutline(Edge edge, WeldedMesh mesh, ProjectedMesh view)
    {
        int Facing(int facet, Point3 at) =>
            Math.Sign(new OrientedPoint(at, mesh.TrueNormal(facet, at)).Facing(view.ToEye(at)));
        bool TurnsAway(Point3 at) => Facing(edge.Facet, at) != Facing(edge.Neighbour, at) * edge.Winding;
        return TurnsAway(mesh.Points[edge.From]) && TurnsAway(mesh.Points[edge.To]);
    }

    public static IEnumerable<Line> Outlines(WorldScene world, ProjectedMesh view, Execution execution)
    {
        Func<Point3, Vec3> toEye = view.ToEye;
        double size = WorldVertices.BoundsOf(world).Size.Length;
        return world.Instances.Index().Where(each => !each.Item.Mesh.SolidFaces.IsEmpty).SelectMany(each =>
        {
            var (index, instance) = each;
            double tolerance = WorldVertices.ToleranceOf(instance, size);
            return execution.Gather<Line>(instance.Mesh.TriangleCount, (triangle, lines) =>
            {
                if (SolidTriangle.Of(instance.Mesh, triangle, instance.Transform) is { } solid
                    && solid.Outline(toEye) is var (from, to))
                {
                    var own = new OwnSurface(index, (from.Normal + to.Normal).Normalized(), solid.Bulge);
                    lines.Add(new(from.Position, to.Position, tolerance) { IsSilhouette = true, Own = own });
                }
            });
        });
    }

    /// <summary>
    /// The stretches of an edge from an end that faces the eye to where an outline meets it. The facets' own silhouette
    /// may hide these, which would leave a gap before the outline.
    /// </summary>
    public static IEnumerable<Line> UpToOutlines(Edge edge, WeldedMesh mesh, ProjectedMesh view)
    {
        foreach (int facet in new[] { edge.Facet, edge.Neighbour })
        {
            if (mesh.SolidTriangleOf(facet) is not { } solid)
                continue;
            var line = mesh.LineBetween(edge.From, edge.To);
            var from = new OrientedPoint(line.From, solid.NormalAt(line.From));
            var to = new OrientedPoint(line.To, solid.NormalAt(line.To));
            double here = from.Facing(view.ToEye(line.From));
            double there = to.Facing(view.ToEye(line.To));
            if (here * there >= 0)
                continue;
            var meeting = from.Lerp(to, here / (here - there));
            yield return new(here > 0 ? line.From : line.To, meeting.Position, line.Tolerance)
            {
                Own = new(mesh.Facets[facet].Instance, meeting.Normal, solid.Bulge),
            };
        }
    }

    static double SineBetween(WeldedMesh mesh, int one, int other, Point3 at) =>
        mesh.TrueNormal(one, at).Cross(mesh.TrueNormal(other, at)).Length;
}

/// <summary>
/// The surface that a smooth outline lies on. The outline runs across facets, a little inside their own silhouette, so
/// those around it must not hide it unless it lies deeper behind them than their bulge explains.
/// </summary>
sealed record OwnSurface(int Instance, Vec3 Normal, double Bulge)
{
    public double ToleranceAgainst(WeldedMesh mesh, int facet) =>
        mesh.Facets[facet].Instance == Instance && mesh.SolidTriangleOf(facet) is { } other
        && other.A.Normal.Dot(Normal) > 0.5
            ? Math.Max(Bulge, other.Bulge)
            : 0;
}
