using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using Pure.Pipeline.Internal.Animation;

namespace Pure.Properties;

public class AnimationLaws
{
    const int Points = 90;

    static Gen<Quaternion> Quaternions =>
        from axis in Spaces.Ups
        from angle in Spaces.Between(-6, 6)
        select Quaternion.CreateFromAxisAngle(axis.Normalized().ToVector3(), (float)angle);

    /// <summary>On a sphere, so that each direction has its own farthest point. The last three are unused.</summary>
    static Gen<Mesh> Clouds => Spaces.Displacements.ArrayOf(Points).Select(points => new Mesh(
        [.. points.Select(point => point.Normalized().ToVector3())], [.. Enumerable.Range(0, Points - 3)]));

    [Law(300)]
    public Property Slerp_agrees_with_the_frameworks() => Prop.ForAll(
        Quaternions.Two().ToArbitrary(), Spaces.Between(0, 1).ToArbitrary(), Spaces.Displacements.ToArbitrary(),
        (ends, t, v) =>
        {
            var (from, to) = ends;
            var expected = Vector3.Transform(v.ToVector3(), Quaternion.Slerp(from, to, (float)t));
            var actual = Rotation.Of(from).Slerp(Rotation.Of(to), t).Apply(v);
            Assert.Equal(0, (Vec3.From(expected) - actual).Length, 1e-3);
        });

    [Law]
    public Property Joints_that_all_move_alike_move_a_skin_as_a_node_would() => Prop.ForAll(
        Clouds.ToArbitrary(), Spaces.Transforms.ToArbitrary(),
        Spaces.Between(0.1, 1).ArrayOf(3 * Points).ToArbitrary(), (mesh, move, weights) =>
        {
            var skin = new Deformable(mesh, Material.Default)
            {
                Influences = weights.Select((weight, i) => new Influence(i % 3, (float)weight)).ToImmutableArray(),
            };
            Assert.Equal(
                mesh.Positions.Select(position => move.Apply(Point3.From(position))),
                skin.Deformed([], [move, move, move], Transform.Identity).Positions.Select(Point3.From),
                (a, b) => (a - b).Length < 1e-5);
        });

    [Law]
    public Property A_sequence_is_framed_as_all_its_poses_together_would_be()
    {
        var views =
            from projection in Gen.Elements(Enum.GetValues<ProjectionKind>())
            from azimuth in Spaces.Angles
            from elevation in Spaces.Between(-80, 80)
            from viewport in Spaces.Viewports
            select new RenderSettings
            {
                Viewport = viewport,
                Viewpoint = new() { Projection = projection, Orbit = new(azimuth, elevation) },
            };
        return Prop.ForAll(Clouds.ToArbitrary(), views.ToArbitrary(), (mesh, settings) =>
        {
            var frames = new Scene(new Node(mesh)).Turntable(settings, 7);
            var together = new Scene(frames.SelectMany(frame => frame.Scene.Nodes)).ModelTransform();
            var expected = together.Frame(settings.Viewpoint, settings.Viewport);
            var actual = Assert.Single(frames.Select(frame => frame.Settings.Shot!).Distinct());
            Assert.All(mesh.Positions.Select(Point3.From), point => Assert.Equal(
                expected.Project(point, settings.Viewport), actual.Project(point, settings.Viewport),
                (a, b) => a.DistanceTo(b) < 1e-4));
        });
    }
}
