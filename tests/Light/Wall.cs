using System.Numerics;

namespace Pure.Tests;

/// <summary>
/// A view of the plane z = 0 from (0, 0, 4), in which it is known without the library what each pixel shows: under
/// either projection, 64 pixels span −2 to 2. Expected colours are vectors of linear red, green and blue.
/// </summary>
static class Wall
{
    public const int Across = 64;
    public const double PixelSize = 4.0 / Across;

    public static readonly Point3 Eye = new(0, 0, 4);
    public static readonly Vec3 One = new(1, 1, 1);
    public static readonly Material Flat = new() { Finish = new Finish.Unlit() };
    public static readonly Material Chalk = new() { Finish = new Finish.Phong(Color.Black, 1) };

    public static readonly RenderSettings Perspective = new()
    {
        Viewport = new(Across, Across),
        Shot = new(Camera.LookAt(Eye, default), Projection.Perspective(new Point2(-0.5, -0.5), new(0.5, 0.5))),
        Sampling = Sampling.Center,
        Look = new() { ToneMap = ToneMap.None, Lighting = Lighting.Lambert },
    };

    public static readonly RenderSettings Parallel =
        Perspective with { Shot = new(Camera.LookAt(Eye, default), Projection.Orthographic(4, 1)) };

    public static IEnumerable<(int X, int Y)> Pixels =>
        from y in Enumerable.Range(0, Across) from x in Enumerable.Range(0, Across) select (x, y);

    /// <summary>The point of the wall at a pixel's centre.</summary>
    public static Point3 At(int x, int y) => new((x + 0.5) * PixelSize - 2, 2 - (y + 0.5) * PixelSize, 0);

    /// <summary>A square that faces +Z and shows a whole texture upright. By default it just fills the view.</summary>
    public static Mesh Square(float half = 2) => new(
        [new(-half, -half, 0), new(half, -half, 0), new(half, half, 0), new(-half, half, 0)], [0, 1, 2, 3])
    {
        FaceSizes = [4],
        TexCoords = [new(0, 1), new(1, 1), new(1, 0), new(0, 0)],
    };

    public static Scene Of(Material material) => new(new Node(Square(), material));

    public static RenderSettings Under(this RenderSettings settings, Lighting lighting, params Light[] lights) =>
        settings.With(look => look with { Lighting = lighting, Lights = [.. lights] });

    public static RenderSettings With(this RenderSettings settings, Func<Look, Look> change) =>
        settings with { Look = change(settings.Look) };

    public static TextureMap MapOf(int width, int height, Func<int, int, Rgba> texel) =>
        new(new Texture(new(new PixelMap<Rgba>(width, height, texel))));

    public static TextureMap MapOf(Rgba texel) => MapOf(1, 1, (_, _) => texel);

    public static Vec3 Rgb(Color color) => new(color.R, color.G, color.B);

    public static Vec3 Rgb(Rgba pixel) => new(Decoded(pixel.R), Decoded(pixel.G), Decoded(pixel.B));

    public static Vec3 Times(this Vec3 a, Vec3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    public static Vec3 Mix(Vec3 from, Vec3 to, double share) => from * (1 - share) + to * share;

    public static Vec3 Toward(this Point3 from, Point3 to) => (to - from).Normalized();

    /// <summary>Half the side of the square about the origin that a point of the wall lies on.</summary>
    public static double FromCenter(this Point3 point) => Math.Max(Math.Abs(point.X), Math.Abs(point.Y));

    public static Vec3 Widened(this Vector3 vector) => new(vector.X, vector.Y, vector.Z);

    /// <summary>Each pixel for which the oracle has an answer is opaque and has that colour.</summary>
    public static void Shows(this Picture picture, Func<Point3, Vec3?> oracle, double codes = 0.75)
    {
        var known = Pixels.Select(pixel => (pixel.X, pixel.Y, Light: oracle(At(pixel.X, pixel.Y))))
            .Where(pixel => pixel.Light is not null).ToList();
        Assert.NotEmpty(known);
        foreach (var (x, y, light) in known)
            picture.Shows(x, y, light!.Value, codes: codes);
    }

    /// <summary>A pixel is right but for rounding, which alone may take half a code.</summary>
    public static void Shows(this Picture picture, int x, int y, Vec3 light, double alpha = 1, double codes = 0.75)
    {
        double[] expected = [Encoded(light.X), Encoded(light.Y), Encoded(light.Z), 255 * alpha];
        var (r, g, b, a) = picture[x, y];
        if (!expected.Zip([r, g, b, a], (wanted, got) => Math.Abs(wanted - got)).All(error => error <= codes))
            Assert.Fail($"({x}, {y}) is {r} {g} {b} {a}, not {string.Join(' ', expected.Select(c => $"{c:F1}"))}.");
    }

    /// <summary>The area that a picture covers, in pixels.</summary>
    public static double Covered(this Picture picture) => picture.Pixels.ToArray().Sum(pixel => pixel.A / 255.0);

    static double Decoded(byte code) =>
        code / 255.0 <= 0.04045 ? code / 255.0 / 12.92 : Math.Pow((code / 255.0 + 0.055) / 1.055, 2.4);

    static double Encoded(double light) =>
        255 * Math.Clamp(light <= 0.0031308 ? 12.92 * light : 1.055 * Math.Pow(light, 1 / 2.4) - 0.055, 0, 1);
}
