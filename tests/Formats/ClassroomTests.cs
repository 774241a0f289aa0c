using static Pure.Tests.Samples;

namespace Pure.Tests;

public class ClassroomTests
{
    const string Pyramid = "5 // corners\n-1 -1 0\n1 -1 0\n1 1 0\n-1 1 0\n0 0 1\n\n2 // faces\n3 2 1 0\n0 1 4\n";

    [Theory]
    [InlineData(45, 30)]
    [InlineData(200, -10)]
    [InlineData(30, 90)]
    [InlineData(30, -90)]
    public void The_camera_stands_where_its_angles_say(int theta, int phi)
    {
        var model = Read($"10 {theta} {phi} 2 // the eye\n{Pyramid}");
        var camera = ShotOf(model, new(100, 100)).Camera;
        var ((sinTheta, cosTheta), (sinPhi, cosPhi)) = (double.SinCosPi(theta / 180.0), double.SinCosPi(phi / 180.0));
        var back = new Vec3(cosTheta * cosPhi, sinTheta * cosPhi, sinPhi);
        Nearly.Equal(Point3.Origin + 10 * back, camera.Eye);
        Nearly.Equal(-back, camera.Forward);
        Nearly.Equal(new Vec3(-sinTheta, cosTheta, 0), camera.Right);
        Assert.Equal((Vec3.UnitZ, model.Settings!.Viewpoint), (model.Scene.Up, Assert.Single(model.Cameras).Viewpoint));
    }

    [Fact]
    public void The_picture_is_fitted_with_a_margin()
    {
        var (model, viewport) = (Read($"10 0 90 2\n{Pyramid}"), new Viewport(100, 100));
        Nearly.Equal(new Point2(95, 95), ShotOf(model, viewport).Project(new(1, 1, 0), viewport));
    }

    [Fact]
    public void A_model_beside_the_origin_is_centred_in_an_upright_picture()
    {
        var model = Read("10 0 90 2\n4\n2 3 0\n4 3 0\n4 5 0\n2 5 0\n1\n0 1 2 3\n");
        var viewport = new Viewport(100, 300);
        Nearly.Equal(new Point2(5, 105), ShotOf(model, viewport).Project(new(2, 3, 0), viewport));
        Nearly.Equal(new Point2(95, 195), ShotOf(model, viewport).Project(new(4, 5, 0), viewport));
    }

    [Fact]
    public void A_face_has_any_number_of_corners() =>
        Assert.Equal([4, 3], Read($"10 0 0 2\n{Pyramid}").OnlyPart().Mesh.FaceSizes.ToArray());

    [Theory]
    [InlineData("0 1 4", "0 1 5", "line 11", "no vertex 5")]
    [InlineData("0 1 4\n", "", "line 11", "cut off")]
    [InlineData("5 //", "4 //", "line 7", "end of the line")]
    [InlineData("10 0", "0 0", "line 1", "positive")]
    public void A_bad_file_is_refused_with_its_line(string right, string wrong, string place, string cause) =>
        Refusal($"10 0 0 2\n{Pyramid}".Replace(right, wrong)).AssertSays(place, cause);

    static Shot ShotOf(Model model, Viewport viewport) =>
        model.Scene.ModelTransform().Frame(model.Settings!.Viewpoint, viewport);
}
