using System.Numerics;
using static Pure.Tests.Samples;

namespace Pure.Tests;

public class MtlTests
{
    static readonly Rgba Gray = new(64, 64, 64), Clear = new(0, 255, 0, 10);

    static readonly (string, byte[])[] Images =
    [
        ("red.png", Png(Red)), ("my red.png", Png(Red)), ("gray.png", Png(Gray)), ("clear.png", Png(Clear)),
        ("flat.png", Png(new Rgba(128, 128, 255))), ("broken.png", Png(Red)[..40]),
        ("ramp.png", Png(new(0, 0, 0), Gray, new(128, 128, 128))),
    ];

    [Fact]
    public void The_classical_statements_make_a_Phong_material() => Assert.Equal(
        new Material
        {
            Name = "paint",
            Color = Color.FromSrgb(0.2, 0.4, 0.6, 0.5),
            Finish = new Finish.Phong(Color.White, 50),
            Emission = new(4, 0, 0),
        },
        MaterialOf("Ka 1 1 1\nKD 0,2 0,4 0,6\nKs 1\nNs 50\nKe 4 0 0\nd 0.5\nNi 1\nTf 1 1 1\nillum 2"));

    [Fact]
    public void A_no_break_space_in_a_name_is_a_space() =>
        Assert.Equal(new(1, 0, 0), Load("usemtl a b", "newmtl a\u00A0b\nKd 1 0 0").OnlyPart().Material.Color);

    [Theory]
    [InlineData("Ka 0.2 0.2 0.2\nKd 1 0 0", null)]
    [InlineData("Ka 0.2 0.1 0\nKd 1 0.5 0", null)]
    [InlineData("Ka 0 0 0.2\nKd 1 0 0", "ambient colour of 'a'")]
    [InlineData("map_Ka red.png\nmap_Kd red.png", null)]
    [InlineData("map_Ka gray.png\nmap_Kd red.png", "ambient colour")]
    [InlineData("Ni 1.45", null)]
    [InlineData("Tf 0 0 0", null)]
    [InlineData("map_d -imfchan r red.png", "'-imfchan'")]
    public void What_is_not_drawn_is_a_warning_if_it_would_show(string statements, string? warning)
    {
        var warnings = Load("usemtl a", "newmtl a\n" + statements).Warnings;
        if (warning is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(warning, Assert.Single(warnings));
    }

    [Fact]
    public void Blender_writes_amounts_of_light() => Assert.Equal(
        Color.Gray(0.5),
        Load("usemtl a", "# Blender 4.2 MTL File\nnewmtl a\nKd 0.5 0.5 0.5").OnlyPart().Material.Color);

    [Theory]
    [InlineData("Tr 1", 1)]
    [InlineData("Tr 0", 1)]
    [InlineData("Tr 0.25", 0.75)]
    [InlineData("d 0.5\nTr 1", 0.5)]
    [InlineData("Tr 0.3\nd 1", 1)]
    [InlineData("d -halo 0.5", 0.5)]
    public void Opacity_comes_from_d_or_else_from_Tr(string statements, float opacity) =>
        Assert.Equal(opacity, MaterialOf(statements).Color.A);

    [Theory]
    [InlineData("Ns 0")]
    [InlineData("Ns 20\nillum 1")]
    public void A_matt_material_has_no_highlight(string statements) =>
        Assert.Equal(new Finish.Phong(Color.Black, 1), MaterialOf("Ks 1 1 1\n" + statements).Finish);

    [Theory]
    [InlineData("Kd 0 0 0\nmap_Kd red.png")]
    [InlineData("map_Kd my red.png")]
    [InlineData("MAP_KD \"my red.png\"")]
    [InlineData("map_Kd red.png # the label")]
    [InlineData("map_Kd -blendu on -mm 0 1 -boost 0 -t 0 0 0 -imfchan l my red.png")]
    public void A_texture_shows_in_full(string statements)
    {
        var material = MaterialOf(statements);
        Assert.Equal((Color.White, Red), (material.Color, Texel(material.ColorMap)));
    }

    [Fact]
    public void Scale_and_offset_apply_to_the_coordinates_as_the_file_has_them()
    {
        var map = MaterialOf("map_Kd -o 0.5 0.25 -clamp on -s 2 3 1 red.png").ColorMap!;
        Assert.Equal(new(2 * 1 + 0.5f, 1 - (3 * 0.5f + 0.25f)), Vector2.Transform(new(1, 1 - 0.5f), map.Transform));
        Assert.Equal((TextureWrap.Clamp, TextureWrap.Clamp), (map.WrapU, map.WrapV));
    }

    [Theory]
    [InlineData("gray.png", 64)]
    [InlineData("clear.png", 10)]
    public void An_opacity_map_gives_its_alpha_or_else_its_brightness(string file, byte alpha)
    {
        var material = MaterialOf($"map_Kd red.png\nmap_d {file}");
        Assert.Equal((Red with { A = alpha }, AlphaMode.Blend), (Texel(material.ColorMap), material.AlphaMode));
    }

    [Fact]
    public void A_bump_map_may_hold_normals_or_heights()
    {
        var material = MaterialOf("map_Bump -bm 0.5 flat.png");
        Assert.Equal((new Rgba(128, 128, 255), 0.5), (Texel(material.NormalMap), material.NormalScale));

        // Half the range over two texels is a slope of 1, which leans the normal 45° to the left.
        Assert.Equal(new(37, 128, 217), MaterialOf("bump ramp.png").NormalMap!.Texture.Picture[1, 0]);
    }

    [Fact]
    public void The_physical_statements_make_a_metallic_roughness_material()
    {
        var material = MaterialOf("Pm 0.25\nmap_Pr gray.png\nPc 1\nPcr 0.5\nPs 0\naniso 0");
        var finish = Assert.IsType<Finish.MetallicRoughness>(material.Finish);
        Assert.Equal((0.25, 1, new Rgba(255, 64, 255)), (finish.Metallic, finish.Roughness, Texel(finish.Map)));
        Assert.Equal(new(1, 0.5), material.Clearcoat);
    }

    [Theory]
    [InlineData("Material #25", "Material #25")]
    [InlineData("dark  red", "Dark_Red")]
    [InlineData("\"dark red\"", "dark red")]
    [InlineData("red # as before", "red")]
    public void A_material_is_found_however_it_is_spelled(string used, string defined) => Assert.Equal(
        Red, Load($"usemtl {used}", $"newmtl Material\nKd 0 0 1\nnewmtl {defined}\nKd 1 0 0")
            .OnlyPart().Material.Color.ToRgba());

    [Theory]
    [InlineData("mtllib my paint.mtl")]
    [InlineData("mtllib other.mtl my paint.mtl")]
    [InlineData("mtllib \"other.mtl\" \"my paint.mtl\" # both")]
    [InlineData("")]
    public void A_library_is_found_however_it_is_named(string statement)
    {
        var model = Read(
            $"{statement}\nusemtl a\n{Triangle}", "my paint.obj",
            ("my paint.mtl", Bytes("newmtl a\nKd 1 0 0")), ("other.mtl", Bytes("newmtl b")));
        Assert.Equal((Red, 0), (model.OnlyPart().Material.Color.ToRgba(), model.Warnings.Length));
    }

    [Theory]
    [InlineData("map_Kd lost.png", "'lost.png' was not found")]
    [InlineData("Kd 0 0 0\nmap_Kd broken.png", "'broken.png' cannot be read")]
    [InlineData("map_Ks red.png\nmap_Kd broken.png", "'broken.png' cannot be read")]
    [InlineData("map_Kd http://example.invalid/a.png", "nothing is fetched")]
    [InlineData("disp gray.png", "'disp'")]
    [InlineData("Kd spectral ident.rfl", "not a number")]
    [InlineData("d 0", "drawn opaque")]
    public void What_cannot_be_used_is_a_warning_and_the_surface_stays_visible(string statements, string warning)
    {
        var model = Load("usemtl a", "newmtl a\n" + statements);
        model.AssertWarns(warning);
        Assert.True(model.OnlyPart().Material.Color is { A: 1, Luminance: > 0.2f });
    }

    [Fact]
    public void A_missing_material_or_library_is_one_warning()
    {
        Load("usemtl b", "newmtl a\nmap_Kd unused.png").AssertWarns("'b' is not defined");
        Read($"mtllib lost.mtl\nusemtl a\n{Triangle}").AssertWarns("'lost.mtl' was not found");
    }

    [Fact]
    public void Materials_share_one_decoded_texture()
    {
        var parts =
            Load($"usemtl a\n{Triangle}usemtl b", "newmtl a\nmap_Kd red.png\nnewmtl b\nmap_Kd .\\red.png").Parts();
        Assert.Same(parts[0].Material.ColorMap!.Texture, parts[1].Material.ColorMap!.Texture);
    }

    static Rgba Texel(TextureMap? map) => map!.Texture.Picture[0, 0];

    static Model Load(string statements, string library) =>
        Read($"mtllib a.mtl\n{statements}\n{Triangle}", "a.obj", [("a.mtl", Bytes(library)), .. Images]);

    static Material MaterialOf(string statements)
    {
        var model = Load("usemtl paint", "newmtl paint\n" + statements);
        Assert.Empty(model.Warnings);
        return model.OnlyPart().Material;
    }
}
