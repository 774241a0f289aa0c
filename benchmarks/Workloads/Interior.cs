using System.Numerics;

namespace Pure.Benchmarks;

/// <summary>A textured hall of bays, with columns, screens and crates behind each other, seen from within.</summary>
static class Interior
{
    const int Bays = 6;
    const double Bay = 6, Width = Bays * Bay, Height = 5;

    /// <summary>The floor, the ceiling and a wall run past the eye and through the near plane.</summary>
    public static Shot Shot { get; } = new(
        Camera.LookAt(new(Width - 2.2, 1.7, Width - 3.6), new(Width - 9, 0.6, Width - 13)),
        Projection.Perspective(60, Workload.Viewport.Aspect) with { Near = 0.1, Far = 2 * Width });

    public static Scene Build()
    {
        var (tiles, bricks) = (Masonry(0xD8CFC0, rows: 4, length: 1), Masonry(0xC9764F, rows: 8, length: 2));
        var (planks, stone) = (Masonry(0xC9A060, rows: 6, length: 6), Masonry(0xB8C2C8, rows: 4, length: 2));
        var (column, ball) = (Tiled(Shapes.Cylinder(0.4, Height, 48), 2, 3), Shapes.Sphere(0.45, 48));
        var (screen, crate) = (Tiled(Shapes.Box(2.6, 3.4, 0.3), 2, 2), Shapes.Box(1.1, 1.1, 1.1));
        Node[] nodes =
        [
            .. Shell(tiles, bricks),
            .. from row in Enumerable.Range(0, Bays)
               from place in Enumerable.Range(0, Bays)
               from node in new[]
               {
                   new Node(column, stone).Moved(1, Height / 2, 1),
                   new Node(screen, bricks).Moved(2.6, 1.7, 1),
                   new Node(crate, planks).Transformed(Transform.Euler(0, 25 * (row + place), 0)).Moved(1.4, 0.55, 4),
                   new Node(ball, tiles).Moved(1.4, 1.55, 4),
               }
               select node.Moved(place * Bay, 0, row * Bay - 2),
        ];

        // Neither near to far, which an early depth test likes best, nor far to near.
        new Random(1).Shuffle(nodes);
        return new(nodes);
    }

    static IEnumerable<Node> Shell(Material floor, Material walls)
    {
        var level = Tiled(Shapes.Plane(Width, Width), Width / 2, Width / 2);
        var wall = new Node(Tiled(Shapes.Plane(Width, Height), Width / 2, Height / 2), walls)
            .Transformed(Transform.Euler(90, 0, 0)).Moved(0, Height / 2, -Width / 2);

        // The ceiling's normals lean to the light. A black one would hide its texture from the picture check.
        var ceiling = level with { Normals = [.. level.Normals.Select(_ => new Vector3(0.48f, 0.36f, -0.8f))] };
        Node[] parts =
        [
            new(level, floor),
            new Node(ceiling, floor).Transformed(Transform.Euler(180, 0, 0)).Moved(0, Height, 0),
            .. Enumerable.Range(0, 4).Select(side => wall.Transformed(Transform.Euler(0, 90 * side, 0))),
        ];
        return parts.Select(part => part.Moved(Width / 2, 0, Width / 2));
    }

    static Mesh Tiled(Mesh mesh, double across, double down) =>
        mesh with { TexCoords = [.. mesh.TexCoords.Select(place => place * new Vector2((float)across, (float)down))] };

    /// <summary>
    /// Staggered blocks, each <paramref name="length"/> times as long as high, with soft joints and a grain.
    /// </summary>
    static Material Masonry(int rgb, int rows, int length)
    {
        const int Side = 512;
        var color = Color.FromHex(rgb);
        var picture = new Picture(Side, Side, (x, y) =>
        {
            double down = (y + 0.5) / Side * rows, across = (x + 0.5) / Side * rows / length + (int)down % 2 * 0.5;
            double joint = Math.Min(length * Math.Abs(double.SinPi(across)), Math.Abs(double.SinPi(down)));
            double grain = 0.9 + 0.1 * double.SinPi(x / 8.0 + 2 * double.SinPi(y / 32.0)) * double.SinPi(y / 4.0);
            return color * (grain * Math.Min(1, 0.35 + 3 * joint));
        });
        return Workload.Plastic with { Color = Color.White, ColorMap = new(new Texture(picture)) };
    }
}
