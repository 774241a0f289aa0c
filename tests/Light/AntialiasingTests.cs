using static Pure.Tests.Wall;

namespace Pure.Tests;

public class AntialiasingTests
{
    static readonly Color Orange = new(1, 0.4f, 0.05f);

    public static IEnumerable<object[]> Samplings =>
        from pattern in Enum.GetValues<SamplePattern>()
        from filter in Enum.GetValues<SampleFilter>()
        select new object[] { pattern, filter };

    [Fact]
    public void Samples_are_averaged_in_linear_light() =>
        LeftOf(20.5, Color.White).Render(Sampled(new()).With(look => look with { Background = Color.Black }))
            .Shows(20, 9, One / 2);

    [Theory, MemberData(nameof(Samplings))]
    public void An_edge_over_nothing_has_no_dark_fringe(SamplePattern pattern, SampleFilter filter)
    {
        var pixels = new Scene(new Node(Shapes.Sphere(1, 12), Flat with { Color = Orange }))
            .Render(Sampled(new() { Pattern = pattern, Filter = filter })).Pixels.ToArray();
        Assert.Contains(pixels, pixel => pixel.A is > 0 and < 128);
        Assert.All(pixels.Where(pixel => pixel.A > 0), pixel => Assert.Equal(new(255, 170, 63, pixel.A), pixel));
    }

    [Theory]
    [InlineData(SampleFilter.Box, null, 1), InlineData(SampleFilter.Box, 3.0, 3)]
    [InlineData(SampleFilter.Cone, null, 2)]
    [InlineData(SampleFilter.Cone, 5.0, 5), InlineData(SampleFilter.Gaussian, null, 3)]
    [InlineData(SampleFilter.Gaussian, 4.5, 4.5)]
    public void Across_an_edge_between_two_tiles_alpha_is_the_integral_of_the_filter(
        SampleFilter filter, double? asked, double width)
    {
        const double Edge = 64.25;
        var settings = Perspective with
        {
            Viewport = new(128, 128) { Region = new(0, 60, 80, 1) },
            Sampling = new() { Pattern = SamplePattern.Grid, Count = 64, Filter = filter, FilterWidth = asked },
        };
        var picture = LeftOf(Edge / 2, Color.White).Render(settings);

        // The filter's weight along each of many vertical lines, from −1 to 1 radii.
        double[] steps = [.. Enumerable.Range(0, 360).Select(i => (i + 0.5) / 180 - 1)];
        double Weight(double r) =>
            filter == SampleFilter.Box ? 1 : r > 1 ? 0 : filter == SampleFilter.Cone ? 1 - r : Math.Exp(-4.5 * r * r);
        var lines = steps.Select(x => (X: x * width / 2, Weight: steps.Sum(y => Weight(double.Hypot(x, y))))).ToList();
        Assert.All(Enumerable.Range(60, 9), x => Assert.Equal(
            lines.Where(line => x + 0.5 + line.X < Edge).Sum(line => line.Weight) / lines.Sum(line => line.Weight),
            picture[x, 0].A / 255.0, 0.008));
    }

    [Fact]
    public void The_Voronoi_filter_weighs_each_sample_by_the_area_nearest_to_it()
    {
        var sampling =
            new Sampling { Pattern = SamplePattern.Random, Count = 5, Filter = SampleFilter.Voronoi, Seed = 3 };
        var picture = LeftOf(20.5, Color.White).Render(Sampled(sampling));
        Assert.All(Enumerable.Range(0, Across), y =>
        {
            var samples = Enumerable.Range(0, 5).Select(i => sampling.Locate(20, y, i)).ToList();
            double share = Pixels.Average(cell => samples.MinBy(sample => double.Hypot(
                sample.X - 20 * 256 - (4 * cell.X + 2), sample.Y - y * 256 - (4 * cell.Y + 2))).X < 20.5 * 256 ? 1 : 0);
            Assert.Equal(share, picture[20, y].A / 255.0, 0.01);
        });
    }

    [Theory]
    [InlineData(SamplePattern.Standard, 1), InlineData(SamplePattern.Adaptive, 1), InlineData(SamplePattern.Grid, 4)]
    public void Inside_a_plain_face_only_supersampling_shades_more_than_once_a_pixel(SamplePattern pattern, int times)
    {
        int calls = 0;
        var triangle = new Mesh([new(-3, -2, 0), new(3, -2, 0), new(0, 3, 0)], [0, 1, 2]);
        new Scene(new Node(triangle))
            .Render(Sampled(new() { Pattern = pattern }).With(look => look with { FragmentFunction = Count }));
        Assert.Equal(times * 16 * 16, calls);

        Color Count(SurfacePoint point)
        {
            Interlocked.Add(ref calls, point.Position.FromCenter() < 8 * PixelSize ? 1 : 0);
            return Color.White;
        }
    }

    [Fact]
    public void Adaptive_sampling_draws_outlines_as_the_full_grid_does()
    {
        var scene = new Scene(new Node(Square(1), Flat).Transformed(Transform.Rotate(Vec3.UnitZ, 20)));
        Picture With(SamplePattern pattern) => scene.Render(Sampled(new() { Pattern = pattern, Count = 25 }));
        Assert.Equal(With(SamplePattern.Grid), With(SamplePattern.Adaptive));
    }

    [Theory]
    [InlineData(SamplePattern.Random), InlineData(SamplePattern.Jittered), InlineData(SamplePattern.Poisson)]
    public void The_seed_alone_picks_a_random_pattern(SamplePattern pattern)
    {
        Picture With(int seed) => LeftOf(20.3, Orange).Render(Sampled(new() { Pattern = pattern, Seed = seed }));
        Assert.Equal(With(1), With(1));
        Assert.NotEqual(With(1), With(2));
    }

    [Fact]
    public void Jittered_samples_have_a_cell_each_and_Poisson_samples_keep_apart()
    {
        var jittered = new Sampling { Pattern = SamplePattern.Jittered, Count = 16 };
        Assert.All(Pixels, pixel => Assert.Equal(16, Enumerable.Range(0, 16)
            .Select(i => jittered.Locate(pixel.X, pixel.Y, i)).DistinctBy(at => (at.X / 64, at.Y / 64)).Count()));

        // Four samples on a grid would be 128 steps apart. The block spans the seam where the pattern repeats.
        var poisson = new Sampling { Pattern = SamplePattern.Poisson };
        var samples = Pixels.Where(pixel => pixel is ( > 24 and < 40, > 24 and < 40))
            .SelectMany(pixel => Enumerable.Range(0, 4).Select(i => poisson.Locate(pixel.X, pixel.Y, i))).ToList();
        Assert.InRange(samples.SelectMany((a, i) => samples.Take(i).Select(b => double.Hypot(a.X - b.X, a.Y - b.Y)))
            .Min(), 64, 128);
    }

    static RenderSettings Sampled(Sampling sampling) => Perspective with { Sampling = sampling };

    /// <summary>Covers all that is left of a line, which is given in pixels.</summary>
    static Scene LeftOf(double edge, Color color) =>
        new(new Node(Square(3), Flat with { Color = color }).Moved(edge * PixelSize - 5, 0, 0));
}
