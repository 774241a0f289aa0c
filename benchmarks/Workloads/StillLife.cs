using System.Numerics;

namespace Pure.Benchmarks;

/// <summary>
/// Balls and rings of partly painted metal on a tiled floor, where they cast shadows. Each material has a colour map
/// and a metallic-roughness map.
/// </summary>
static class StillLife
{
    const int Columns = 6, Rows = 4, TextureSide = 1024;
    const double Spacing = 2;

    public static Orbit View { get; } = new(0, 50);

    public static Scene Build()
    {
        Material[] materials = [Painted(0xC8402C, 0xF0C060), Painted(0x2F8F83, 0xE0E2E6), Painted(0x3C64C8, 0xF0A582)];
        var ball = new Node(Shapes.Sphere(0.7, 64)).Moved(0, 0.7, 0);
        var ring = new Node(Shapes.Torus(0.58, 0.24, 64)).Transformed(Transform.Euler(30, 0, 0)).Moved(0, 0.53, 0);
        var floor = Shapes.Plane((Columns + 1) * Spacing, (Rows + 0.5) * Spacing);
        var repeats = new Vector2(Columns + 1, Rows + 0.5f) / 2;

        // Near to far and the floor last, which an early depth test likes best.
        return new(
        [
            .. from row in Enumerable.Range(0, Rows)
               from column in Enumerable.Range(0, Columns)
               let shape = (row + column) % 2 == 0 ? ball : ring
               select new Node(shape.Mesh!, materials[(row + column) % materials.Length])
                   .Transformed(shape.Transform.Then(Transform.Euler(0, 47 * (row * Columns + column), 0)))
                   .Moved((column - (Columns - 1) / 2.0) * Spacing, 0, ((Rows - 1) / 2.0 - row) * Spacing),
            new Node(floor with { TexCoords = [.. floor.TexCoords.Select(place => place * repeats)] }, Tiles()),
        ]);
    }

    /// <summary>Wavy bands of glossy paint on rougher metal.</summary>
    static Material Painted(int paint, int metal)
    {
        static double Bare(double u, double v) =>
            Math.Clamp(0.5 + 0.8 * double.SinPi(6 * v + 0.5 * double.SinPi(8 * u)), 0, 1);
        return Mapped(
            (u, v) => Color.FromHex(paint) * (1 - Bare(u, v)) + Color.FromHex(metal) * Bare(u, v),
            (u, v) => (Bare(u, v), 0.35 + 0.25 * Bare(u, v)));
    }

    /// <summary>Veined stone, with soft joints that are darker and rougher.</summary>
    static Material Tiles()
    {
        static double Face(double u, double v) =>
            Math.Min(1, 4 * Math.Min(Math.Abs(double.SinPi(4 * u)), Math.Abs(double.SinPi(4 * v))));
        static double Vein(double u, double v) => 0.9 + 0.1 * double.SinPi(24 * u + 16 * v + 2 * double.SinPi(10 * v));
        return Mapped(
            (u, v) => Color.FromHex(0xE8E0D0) * (Vein(u, v) * (0.55 + 0.45 * Face(u, v))),
            (u, v) => (0, 0.9 - 0.5 * Face(u, v)));
    }

    static Material Mapped(
        Func<double, double, Color> color, Func<double, double, (double Metallic, double Roughness)> finish)
    {
        static Rgba Packed((double Metallic, double Roughness) finish) =>
            new(255, (byte)Math.Round(255 * finish.Roughness), (byte)Math.Round(255 * finish.Metallic), 255);
        return new()
        {
            Color = Color.White,
            ColorMap = Map((u, v) => color(u, v).ToRgba() with { A = 255 }),
            Finish = new Finish.MetallicRoughness(1, 1) { Map = Map((u, v) => Packed(finish(u, v))) },
        };
    }

    static TextureMap Map(Func<double, double, Rgba> texel)
    {
        var texels = new Rgba[TextureSide * TextureSide];
        for (int i = 0; i < texels.Length; i++)
            texels[i] = texel((i % TextureSide + 0.5) / TextureSide, (i / TextureSide + 0.5) / TextureSide);
        return new(new Texture(new Picture(TextureSide, TextureSide, texels)));
    }
}
