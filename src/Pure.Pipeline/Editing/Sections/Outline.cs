using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>A loop of the rim in the coordinates of its plane: the border of a cap, or of a hole in one.</summary>
sealed class Outline
{
    readonly Bounds box;

    public Outline(RimEdge[] edges, Vec3 normal)
    {
        var right = normal.AnyPerpendicular();
        var up = normal.Cross(right);
        Edges = edges;
        Points = [.. edges.Select(edge => Vec3.From(edge.From)).Select(p => new Point2(p.Dot(right), p.Dot(up)))];
        box = Points.Aggregate(Bounds.Empty, (box, point) => box.Including(new Point3(point.X, point.Y, 0)));
        for (int corner = 2; corner < Points.Length; corner++)
            SignedArea += Point2.Turn(Points[0], Points[corner - 1], Points[corner]) / 2;
    }

    public RimEdge[] Edges { get; }

    public Point2[] Points { get; }

    /// <summary>Positive if it runs counter-clockwise about the normal.</summary>
    public double SignedArea { get; }

    public int Shell => Edges[0].Owner.Shell;

    int Winding => SignedArea < 0 ? -1 : 1;

    /// <summary>Each cap as its border followed by its holes. A hole runs against the outlines around it.</summary>
    public static IEnumerable<List<Outline>> Nest(IEnumerable<Outline> outlines)
    {
        Outline[] bySize = [.. outlines.OrderByDescending(outline => Math.Abs(outline.SignedArea))];
        var tree = new Bvh(Array.ConvertAll(bySize, outline => outline.box));
        var caps = new List<Outline>?[bySize.Length];
        var near = new List<int>();
        foreach (var (rank, outline) in bySize.Index())
        {
            tree.FindOverlapping(new(outline.box.Center, outline.box.Center), near);
            int[] around = [.. near.Where(other => other < rank && bySize[other].Encloses(outline))];

            // Shells may overlap, so a border of the hole's own shell comes before a smaller one.
            int border = around.Where(other => caps[other] is not null && bySize[other].Winding != outline.Winding)
                .OrderBy(other => (bySize[other].Shell != outline.Shell, -other)).FirstOrDefault(-1);
            if (border >= 0 && around.Sum(other => bySize[other].Winding) * outline.Winding < 0)
                caps[border]!.Add(outline);
            else
                caps[rank] = [outline];
        }

        return caps.OfType<List<Outline>>();
    }

    /// <summary>Outlines may touch, so three points of the other one vote.</summary>
    bool Encloses(Outline other)
    {
        Point2 Probe(int third)
        {
            int corner = third * other.Points.Length / 3;
            return other.Points[corner].Lerp(other.Points[(corner + 1) % other.Points.Length], 0.5);
        }

        return Enumerable.Range(0, 3).Count(third => Encloses(Probe(third))) >= 2;
    }

    /// <summary>Whether a ray from the point towards +X crosses the outline an odd number of times.</summary>
    bool Encloses(Point2 point)
    {
        bool isInside = false;
        var from = Points[^1];
        foreach (var to in Points)
        {
            if (from.Y > point.Y != to.Y > point.Y)
                isInside ^= Point2.Turn(from, to, point) > 0 == to.Y > from.Y;
            from = to;
        }

        return isInside;
    }
}
