using System.Numerics;
using static Pure.Tests.Wall;

namespace Pure.Tests;

/// <summary>How the points and lines of a file look when it does not say.</summary>
public class CloudTests
{
    static readonly Vector3[] Strays = [new(1e9f, 0, 0), new(0, -3e4f, 0), new(40, 40, -40)];

    [Theory]
    [InlineData(30, 128), InlineData(30, 400), InlineData(90, 400)]
    public void The_points_of_a_sheet_close_its_gaps_at_any_density_and_picture_size(int across, int pixels)
    {
        // The sheet's side of 1 is a quarter of the view's.
        var picture = Opened(Sheet(across)).Render(Wall.Parallel with { Viewport = new(pixels, pixels) });
        double side = pixels / 4.0;
        double gap = side / across;
        Assert.InRange(Math.Sqrt(picture.Covered()), side - 1, side + 2 * gap + 1);
        int inside = (int)side - 2;
        int corner = pixels * 3 / 8 + 1;
        Assert.Equal(inside * inside, picture.Crop(new(corner, corner, inside, inside)).Covered());
    }

    [Fact]
    public void Far_strays_change_neither_the_size_of_points_nor_their_shading()
    {
        var settings = new RenderSettings { Viewport = new(160, 160) };
        var alone = Opened(Ball(4000)).Render(settings);
        var among = Opened([.. Strays, .. Ball(4000)]).Render(settings);
        Assert.InRange(among.Covered() / alone.Covered(), 0.98, 1.02);
        Assert.InRange(among.Covered(), 0.95 * Math.PI * 72 * 72, 160 * 160);
        var changes = alone.Pixels.ToArray().Zip(among.Pixels.ToArray(), (a, b) => Math.Abs(a.G - b.G));
        Assert.InRange(changes.Average(), 0, 6);
    }

    [Theory]
    [InlineData(""), InlineData(" 0 0 0"), InlineData(" nan nan nan")]
    public void A_bare_ball_of_points_is_lit_as_a_ball(string normal)
    {
        var light = new Vec3(1, 1, 2).Normalized();
        var picture = Opened(Ball(20_000), normal)
            .Render(Wall.Parallel.Under(Lighting.Lambert, new DirectionalLight(light, Color.White)).With(Unshadowed));
        var errors =
            from pixel in Pixels
            let point = At(pixel.X, pixel.Y).FromOrigin
            where point.Length < 0.8
            let cosine = light.Dot(point with { Z = Math.Sqrt(1 - point.Dot(point)) })
            select Math.Abs(Rgb(picture[pixel.X, pixel.Y]).Y / Material.Default.Color.G - Math.Max(0, cosine));
        Assert.InRange(errors.Average(), 0, 0.03);
    }

    [Theory]
    [InlineData("p 1 2 3"), InlineData("l 1 2 3")]
    public void Uncoloured_points_and_lines_show_on_a_white_page(string statement)
    {
        var picture = (Samples.Corners + statement).Opened().Scene.Render(new() { Viewport = new(64, 64) });
        Assert.InRange(Legibility.ContrastOnWhite(picture), 3, 21);
    }

    [Fact]
    public void Points_keep_their_own_colours()
    {
        string file = string.Concat(Ball(500).Select(p => FormattableString.Invariant($"v {p.X} {p.Y} {p.Z} 1 0 0\n")));
        var pixels = file.Opened().Scene.Render(Wall.Parallel).Pixels.ToArray();
        Assert.Equal([Samples.Red], pixels.Where(pixel => pixel.A > 0).Distinct());
    }

    static Look Unshadowed(Look look) => look with { Shadows = false };

    static Vector3[] Sheet(int across) =>
    [
        .. from row in Enumerable.Range(0, across + 1)
           from column in Enumerable.Range(0, across + 1)
           select new Vector3((float)column / across - 0.5f, (float)row / across - 0.5f, 0),
    ];

    /// <summary>A Fibonacci lattice on the unit sphere.</summary>
    static Vector3[] Ball(int count) =>
    [
        .. from i in Enumerable.Range(0, count)
           let height = 1 - (2 * i + 1.0) / count
           let radius = Math.Sqrt(1 - height * height)
           let angle = i * Math.PI * (3 - Math.Sqrt(5))
           select new Vec3(radius * Math.Cos(angle), height, radius * Math.Sin(angle)).ToVector3(),
    ];

    static Scene Opened(Vector3[] points, string normal = "")
    {
        string[] names = normal.Length > 0 ? ["x", "y", "z", "nx", "ny", "nz"] : ["x", "y", "z"];
        string[] lines =
        [
            "ply", "format ascii 1.0", $"element vertex {points.Length}",
            .. names.Select(name => $"property float {name}"), "end_header",
            .. points.Select(p => FormattableString.Invariant($"{p.X} {p.Y} {p.Z}{normal}")),
        ];
        return string.Join('\n', lines).Opened().Scene;
    }
}
