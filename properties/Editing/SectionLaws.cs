using Seed = FsCheck.DoNotSize<int>;

namespace Pure.Properties;

public sealed class SectionLaws
{
    [Law(150)]
    public void A_capped_half_is_closed_however_often_it_is_cut(Seed seed)
    {
        var solid = new CutSolid(seed.Item);
        var scene = solid.Scene;
        for (int cut = 0; cut < 3; cut++)
        {
            scene = scene.Section(solid.NextPlane());
            var edges = Triangles(scene).SelectMany(corners => corners.Zip([corners[1], corners[2], corners[0]]))
                .CountBy(edge => edge).ToDictionary();

            Assert.All(edges, edge => Assert.Equal(edge.Value, edges[(edge.Key.Item2, edge.Key.Item1)]));
            Assert.Equal(edges.Count > 0, scene.ModelTransform().IsClosed());
        }
    }

    [Law(150)]
    public void The_volumes_of_the_halves_add_up(Seed seed)
    {
        var solid = new CutSolid(seed.Item);
        var scene = solid.Scene;
        for (int cut = 0; cut < 2; cut++)
        {
            var plane = solid.NextPlane();
            var halves = new[] { scene.Section(plane), scene.Section(new Plane3(-plane.Normal, -plane.Offset)) };

            Assert.Equal(Volume(scene), halves.Sum(Volume), 1e-5);
            Assert.All(Triangles(halves[0]).SelectMany(t => t), p => Assert.True(plane.SignedDistance(p) < 1e-6));
            scene = halves[0];
        }
    }

    [Law(150)]
    public void A_cap_covers_the_inside_once_and_nothing_else(Seed seed)
    {
        var solid = new CutSolid(seed.Item);
        var scene = solid.Scene.Section(solid.NextPlane());
        var plane = solid.NextPlane();
        var normal = plane.Normal.Normalized();
        double Facing(Point3[] t) => (t[1] - t[0]).Cross(t[2] - t[0]).Dot(normal) / 2;
        var inPlane = Triangles(scene.Section(plane))
            .ToLookup(corners => corners.All(corner => Math.Abs(plane.SignedDistance(corner)) < 1e-6));

        // The rest of a closed surface shows as much area against the normal as the inside of its rim has.
        Assert.Equal(Math.Abs(inPlane[false].Sum(Facing)), inPlane[true].Sum(t => Math.Abs(Facing(t))), 1e-5);
    }

    static double Volume(Scene scene) => scene.ModelTransform().Volume().IfNone(0);

    static IEnumerable<Point3[]> Triangles(Scene scene) =>
        from instance in scene.ModelTransform().Instances
        from corners in instance.Mesh.Triangles.Chunk(3)
        select Array.ConvertAll(
            corners, vertex => instance.Transform.Apply(Point3.From(instance.Mesh.Positions[vertex])));
}
