using static Pure.Tests.Samples;

namespace Pure.Tests;

/// <summary>What real programs write into OBJ, OFF and PLY files.</summary>
public class ExporterHabitTests
{
    static readonly (string, byte[])[] Images =
    [
        ("red.png", Png(Red)), ("leaf.png", Png(Green, default)), ("mask.png", Png(new(0, 0, 0), new(255, 255, 255))),
        ("skin.1001.png", Png(Red)), ("skin.1002.png", Png(Green)), ("skin.1011.png", Png(Blue)),
    ];

    [Theory]
    [InlineData("Kd 0.6 0.6 0.6\nmap_Kd red.png", 255, 255)]
    [InlineData("Kd 0.6 0.2 0.2\nmap_Kd red.png", 153, 51)]
    [InlineData("Kd 0.6 0.6 0.6", 153, 153)]
    [InlineData("Kd 2.5 0.2 0.2", 255, 51)]
    [InlineData("Kd 204 51 51", 204, 51)]
    public void Kd_is_a_colour_unless_it_is_a_grey_beside_a_texture(string statements, byte red, byte others) =>
        Assert.Equal(new(red, others, others), MaterialOf(statements).Color.ToRgba());

    [Fact]
    public void Alpha_in_the_colour_map_cuts_out()
    {
        Assert.Equal(MaterialOf("map_Kd leaf.png\nmap_d leaf.png"), MaterialOf("map_Kd leaf.png"));
        Assert.True(MaterialOf("map_Kd red.png").IsOpaque);
    }

    [Fact]
    public void Each_map_has_its_own_offset()
    {
        var picture = MaterialOf("map_Kd red.png\nmap_d -o 0.5 0 mask.png").ColorMap!.Texture.Picture;
        Assert.InRange(picture[picture.Width / 4, 0].A, 253, 255);
        Assert.InRange(picture[3 * picture.Width / 4, 0].A, 0, 2);
    }

    [Theory]
    [InlineData("skin.<UDIM>.png")]
    [InlineData("skin.1001.png")]
    public void Tiles_lie_in_their_own_squares(string name)
    {
        Rgba ColorAt(string place)
        {
            string obj = $"mtllib a.mtl\nusemtl m\n{Corners}vt {place}\nf 1/1 2/1 3/1";
            var scene = Read(obj, "a.obj", [.. Images, ("a.mtl", Bytes($"newmtl m\nmap_Kd {name}"))]).Scene;
            return scene.Resolve(new() { Viewport = new(16, 16), Viewpoint = new() { Orbit = Orbit.Front } })
                .Albedo()[6, 11];
        }

        Assert.Equal([Red, Green, Blue], [ColorAt("0.5 0.5"), ColorAt("1.5 0.5"), ColorAt("0.5 1.5")]);
    }

    [Theory]
    [InlineData("Ni 1.45\nillum 2\nd 1")]
    [InlineData("Ni 1.5\nTf 1 1 1\nillum 4")]
    [InlineData("Ni 1.0\nTf 0 0 0\nPs 0\naniso 0")]
    public void What_is_written_by_rote_changes_nothing(string statements) =>
        Assert.Equal(MaterialOf("Kd 1 0 0"), MaterialOf($"Kd 1 0 0\n{statements}"));

    [Fact]
    public void Glass_cloth_and_brushed_metal_are_read()
    {
        var glass = MaterialOf("Kd 0 0 0\nTf 0 1 0\nNi 1.33\nillum 7");
        Assert.Equal((new Transmission(1), 1.33, Green), (glass.Transmission, glass.Ior, glass.Color.ToRgba()));
        Assert.NotNull(glass.Volume);
        Assert.Equal(Color.Gray(0.5), MaterialOf("Ps 0.5").Sheen!.Color);
        Assert.Equal(new(0.75) { Rotation = 90 }, MaterialOf("aniso 0.75\nanisor 0.25").Anisotropy);
    }

    [Fact]
    public void One_line_may_name_several_libraries_of_any_extension() => Assert.Equal(
        Blue,
        Read($"mtllib a.mat b c.mat\nusemtl m\n{Triangle}", "a.obj", ("a.mat", Bytes("newmtl x")),
            ("b c.mat", Bytes("newmtl m\nKd 0 0 1"))).OnlyPart().Material.Color.ToRgba());

    [Fact]
    public void PolyPaint_colours_the_vertices_in_order() => Assert.Equal(
        [Red, Green, Blue],
        Read($"{Corners}#MRGB ffff00000000ff00\n#MRGB FF0000FF\nf 1 2 3").OnlyPart().Mesh.Colors.ToPixels());

    [Theory]
    [InlineData("OFF\n4 2 0\n0 0 0 1 0 0 1 1 0 0 1 0\n3 0 1 2\n3 0 2 3\n")]
    [InlineData("OFF\n4 2 0\n0 0 0 1 0 0\n1 1 0 0 1 0\n3 0 1 2\n3 0 2 3\n")]
    [InlineData("OFF 4 2 0 0 0 0 1 0\n0 1 1 0 0 1 0 3 0 1 2 3 0 2 3")]
    public void The_lines_of_an_OFF_file_may_end_anywhere(string text) =>
        Assert.Equal(Read("OFF\n4 2 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2\n3 0 2 3\n"), Read(text));

    [Theory]
    [InlineData(1, 3)]
    [InlineData(257, 3)]
    [InlineData(1, 20_000)]
    public void Sixteen_bit_colours_are_bytes_if_none_is_more(int scale, int points)
    {
        var file = new MemoryStream();
        using var writer = new BinaryWriter(file);
        writer.Write(Bytes($"ply\nformat binary_little_endian 1.0\nelement vertex {points}\nproperty double x\n"
            + "property float y\nproperty ushort red\nproperty ushort green\nproperty ushort blue\nend_header\n"));
        for (int point = 0; point < points; point++)
        {
            writer.Write(4_500_000 + point / 1024.0);
            writer.Write(0f);
            foreach (int level in new[] { 200, point % 256, 0 })
                writer.Write((ushort)(level * scale));
        }

        var model = Read(file.ToArray());
        var all = Enumerable.Range(0, points);
        Assert.Equal(all.Select(point => new Rgba(200, (byte)point, 0)), model.OnlyPart().Mesh.Colors.ToPixels());
        Assert.Equal(all.Select(point => 4_500_000 + point / 1024.0), model.CornerPoints().Select(point => point.X));
    }

    static Material MaterialOf(string statements) =>
        Read($"mtllib a.mtl\nusemtl m\n{Triangle}", "a.obj", [.. Images, ("a.mtl", Bytes($"newmtl m\n{statements}"))])
            .OnlyPart().Material;
}
