namespace Pure.Tests;

public class TransformTests
{
    [Fact]
    public void The_order_of_scaling_and_moving_matters()
    {
        var (scale, move) = (Transform.Scale(2), Transform.Translate(3, 1, 0));
        Assert.Equal(new(5, 3, 0), scale.Then(move).Apply(new Point3(1, 1, 0)));
        Assert.Equal(new(8, 4, 0), move.Then(scale).Apply(new Point3(1, 1, 0)));
    }

    [Fact]
    public void Quarter_turns_are_exact_and_right_handed()
    {
        Assert.Equal(Vec3.UnitY, Transform.Rotate(Vec3.UnitZ, 90).Apply(Vec3.UnitX));
        Assert.Equal(Vec3.UnitZ, Transform.Rotate(Vec3.UnitX, 90).Apply(Vec3.UnitY));
        Assert.Equal(Vec3.UnitX, Transform.Rotate(Vec3.UnitY * 7, -270).Apply(Vec3.UnitZ));
    }

    [Fact]
    public void A_third_of_a_turn_about_the_diagonal_cycles_the_axes() =>
        Nearly.Equal(new Vec3(3, 1, 2), Transform.Rotate(new(1, 1, 1), 120).Apply(new Vec3(1, 2, 3)));

    [Fact]
    public void A_rotation_needs_an_axis() => Assert.Throws<ArgumentException>(() => Transform.Rotate(default, 30));

    [Fact]
    public void Euler_angles_turn_about_X_first() =>
        Assert.Equal(Vec3.UnitY, Transform.Euler(90, 90, 90).Apply(Vec3.UnitY));

    [Fact]
    public void A_rotation_may_be_about_any_point() =>
        Assert.Equal(new(2, 3, 0), Transform.Rotate(Vec3.UnitZ, 90).About(new(2, 1, 0)).Apply(new Point3(4, 1, 0)));

    [Fact]
    public void A_reflection_mirrors_in_its_plane()
    {
        var mirror = Transform.Reflect(new(new(2, 2, 0), 4));
        Nearly.Equal(new Point3(2, 2, 5), mirror.Apply(new Point3(0, 0, 5)));
        Assert.Equal(-1, mirror.Determinant, 1e-12);
    }

    [Fact]
    public void A_shear_leaves_its_base_line_alone()
    {
        var shear = Transform.Shear(new(0.5, 0, 0), Vec3.UnitY).About(new(0, -1, 0));
        Assert.Equal(new(7, -1, 0), shear.Apply(new Point3(7, -1, 0)));
        Assert.Equal(new(2, 1, 0), shear.Apply(new Point3(1, 1, 0)));
    }

    [Fact]
    public void A_change_of_frame_names_the_same_point_in_other_coordinates()
    {
        var turned = new Transform(Vec3.UnitY, -Vec3.UnitX, Vec3.UnitZ, new(1, 0, 0));
        var change = Assert.Single(Transform.ChangeOfFrame(Transform.Translate(0, 2, 0), turned));
        Assert.Equal(new(3, -3, 0), change.Apply(new Point3(4, 1, 0)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_transform_that_is_flat_or_not_finite_has_no_inverse(double factor) =>
        Assert.True(Transform.Scale(1, factor, 1).Inverse().IsNone);

    [Fact]
    public void Stretching_a_slope_tilts_its_normal_the_other_way() =>
        Nearly.Equal(new Vec3(-1, 2, 0).Normalized(), Transform.Scale(-2, 1, 1).ApplyToNormal(new(1, 1, 0)));

    [Fact]
    public void A_shared_node_is_placed_once_for_each_path_to_it()
    {
        var wheel = new Node(Shapes.Cylinder());
        var axle = Node.Group(wheel.Moved(-1, 0, 0), wheel.Moved(1, 0, 0));
        var world = new Scene(axle, axle.Transformed(Transform.Scale(2)).Moved(0, 0, 3)).ModelTransform();
        Assert.Equal(
            [new(-1, 0, 0), new(1, 0, 0), new(-2, 0, 3), new(2, 0, 3)],
            world.Instances.Select(instance => instance.Transform.Origin));
    }
}
