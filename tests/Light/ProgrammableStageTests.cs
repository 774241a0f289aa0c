using static Pure.Tests.Wall;

namespace Pure.Tests;

public class ProgrammableStageTests
{
    static readonly Color Paint = new(0.7f, 0.35f, 0.1f);
    static readonly RenderSettings Sunlit =
        Wall.Parallel.Under(Lighting.Lambert, new DirectionalLight(new(-3, 0, 4), Color.White));

    [Fact]
    public void A_vertex_function_works_in_the_world_and_normals_follow_what_it_moves()
    {
        var world =
            new Scene(new Node(Square(1), Chalk).Transformed(Transform.Scale(-2, 2, 2)).Moved(0, 0, 1)).ModelTransform()
            .MapVertices(
                vertex => vertex with { Position = vertex.Position + Vec3.UnitZ * (0.75 * vertex.Position.X) });
        world.Render(Sunlit).Shows(_ => One);
        Assert.Equal(3 - 0.75 * At(50, 7).X, world.Resolve(Sunlit).Depths()[50, 7], 1e-4);
    }

    [Fact]
    public void A_vertex_function_can_set_normals_and_colours() =>
        Of(Chalk).ModelTransform()
            .MapVertices(vertex =>
                vertex with { Normal = new(0.6, 0, 0.8), Color = new(vertex.TexCoord.X, vertex.TexCoord.Y, 1) })
            .Render(Sunlit).Shows(point => new Vec3(0.5 + point.X / 4, 0.5 - point.Y / 4, 1) * 0.28);

    [Fact]
    public void A_fragment_function_is_told_the_truth_in_world_coordinates()
    {
        var turn = Transform.Euler(30, 50, 10).Then(Transform.Translate(100, -20, 3));
        var camera = Camera.LookAt(turn.Apply(Eye), turn.Origin, turn.YAxis);
        var seen = new System.Collections.Concurrent.ConcurrentBag<SurfacePoint>();
        var settings =
            Perspective.Under(Lighting.Lambert, new DirectionalLight(turn.Apply(new Vec3(3, 0, 4)), Color.White));
        settings = settings with { Shot = settings.Shot! with { Camera = camera } };
        new Scene(new Node(Square(), Chalk with { Color = Paint, Emission = Color.Gray(0.1) }).Transformed(turn))
            .Render(settings.With(look => look with { FragmentFunction = Note }))
            .Shows(_ => Rgb(Paint) * 0.8 + One * 0.1);

        Assert.Equal(Across * Across, seen.Count);
        Assert.All(seen, point =>
        {
            var place = turn.Apply(new Point3(4 * point.TexCoord.X - 2, 2 - 4 * point.TexCoord.Y, 0));
            Vec3[] errors = [point.Position - place, point.Normal - turn.ZAxis, point.ToEye - place.Toward(camera.Eye),
                Rgb(point.Diffuse) - One * 0.8];
            Assert.InRange(errors.Max(error => error.Length), 0, 1e-3);
            Assert.Equal((0, Paint), (point.Surface.Instance, point.BaseColor));
        });

        Color Note(SurfacePoint point)
        {
            seen.Add(point);
            return point.Color;
        }
    }

    [Fact]
    public void A_fragment_function_decides_the_colour_of_each_pixel() =>
        Of(Chalk).Render(Sunlit.With(look =>
            look with { FragmentFunction = point => Paint * Math.Abs(point.Position.X * point.Position.Y / 4) }))
            .Shows(point => Rgb(Paint) * Math.Abs(point.X * point.Y / 4));

    [Theory]
    [InlineData(AlphaMode.Blend, 0.4), InlineData(AlphaMode.Opaque, 1)]
    public void Its_alpha_counts_where_the_material_is_blended(AlphaMode mode, double alpha) =>
        Of(Chalk with { AlphaMode = mode })
            .Render(Sunlit.With(look => look with { FragmentFunction = _ => Paint with { A = 0.4f } }))
            .Shows(5, 5, Rgb(Paint), alpha);

    [Fact]
    public void Colour_correction_works_in_linear_light() =>
        Of(Flat).Render(Perspective).MapColors(color => color * Paint).Shows(_ => Rgb(Paint));
}
