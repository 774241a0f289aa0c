using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

/// <summary>Two triangles in eye space, ABC and BAD, whose common edge may cross the near or the far plane.</summary>
sealed record Hinge(ImmutableArray<Point3> Corners) : IShrinkable<Hinge>
{
    /// <summary>No whole number lies on either plane, and the sides are too far out to cut anything.</summary>
    public static Projection Lens =>
        Projection.Perspective(new Point2(-16, -16), new Point2(16, 16)) with { Near = 1.5, Far = 7.5 };

    public static Gen<Hinge> All =>
        from corners in Gen.Choose(-9, 9).Three().Select(c => new Point3(c.Item1, c.Item2, c.Item3)).Several(4, 4)
        let hinge = new Hinge(corners)
        where !hinge.IsFlat
        select hinge;

    public Scene Scene => new(new Node(new Mesh([.. Corners.Select(p => p.ToVector3())], [0, 1, 2, 1, 0, 3])));

    /// <summary>In a flat one, two different edges could be cut at one place.</summary>
    bool IsFlat => (Corners[1] - Corners[0]).Cross(Corners[2] - Corners[0]).Dot(Corners[3] - Corners[0]) == 0;

    public IEnumerable<Hinge> Simpler() =>
        from corner in Corners.Index()
        let p = corner.Item
        from nearer in new[]
        {
            p with { X = p.X - Math.Sign(p.X) }, p with { Y = p.Y - Math.Sign(p.Y) },
            p with { Z = p.Z - Math.Sign(p.Z) }, p with { X = 0 }, p with { Y = 0 },
        }
        let hinge = new Hinge(Corners.SetItem(corner.Index, nearer))
        where nearer != p && !hinge.IsFlat
        select hinge;

    public override string ToString() =>
        $"triangles ABC and BAD with corners {string.Join(' ', Corners)}, near plane at z = −1.5, far at z = −7.5";
}
