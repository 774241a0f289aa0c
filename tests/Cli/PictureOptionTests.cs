namespace Pure.Tests;

public sealed class PictureOptionTests : IDisposable
{
    static readonly RenderSettings Small = new() { Viewport = new(40, 30) };

    static readonly Dictionary<string, RenderSettings> Meanings = new()
    {
        [""] = Small,
        ["--lighting lambert --shading gouraud"] =
            Small with { Look = new() { Lighting = Lighting.Lambert, Shading = Shading.Gouraud } },
        ["--light -1,2,3 --light 1,0,0"] = Small with { Look = new() { Lights = [Sun(-1, 2, 3), Sun(1, 0, 0)] } },
        ["--exposure -1 --tone-map aces"] = Small with { Look = new() { Exposure = -1, ToneMap = ToneMap.Aces } },
        ["--ground --ambient-occlusion"] = Small with { Ground = true, Look = new() { AmbientOcclusion = true } },
        ["--samples 9 --pattern jittered --seed -7"] = Small with
        {
            Sampling = new() { Count = 9, Pattern = SamplePattern.Jittered, Seed = -7 },
        },
        ["--filter cone --filter-width 3"] =
            Small with { Sampling = new() { Filter = SampleFilter.Cone, FilterWidth = 3 } },
        ["--edges"] = Small with { Edges = EdgeStyle.Overlay },
        ["--wireframe"] = Small with { Edges = EdgeStyle.Wireframe },
        ["--view dimetric --projection orthographic --margin 0.2"] = Small with
        {
            Viewpoint = new() { Orbit = Orbit.Dimetric, Projection = ProjectionKind.Orthographic, Margin = 0.2 },
        },
        ["--projection cabinet"] = Small with { Viewpoint = new() { Projection = ProjectionKind.Cabinet } },
    };

    readonly Workshop shop = new();

    public static TheoryData<string> Options => [.. Meanings.Keys];

    public void Dispose() => shop.Dispose();

    [Theory]
    [MemberData(nameof(Options))]
    public void Options_give_the_picture_of_the_settings_that_they_stand_for(string options)
    {
        var box = SceneFile.Load(shop.PathOf("box.obj")).ThrowIfFail().Scene;
        Assert.Equal(box.Render(Meanings[options]), Render(options));
    }

    [Fact]
    public void Unlit_colours_come_out_as_given()
    {
        var picture = Render("--lighting unlit --color #f80 --background Teal");
        Assert.Equal((new Rgba(255, 136, 0), new Rgba(0, 128, 128)), (picture[20, 15], picture[0, 0]));
    }

    [Fact]
    public void An_environment_is_the_only_light_and_can_be_the_background()
    {
        new Picture(2, 1, (_, _) => new(0, 1, 0)).Save(shop.PathOf("green.png")).ThrowIfFail();
        var picture = Render("--environment ~/green.png --show-environment --lighting lambert --color white");
        Assert.Equal(new Rgba(0, 255, 0), picture[0, 0]);
        Assert.Equal((0, 0), (picture[20, 15].R, picture[20, 15].B));
        shop.Run("render ~/box.obj --size 8 --environment ~/green.png -o ~/green.png").Failed(1, "is an input");
        shop.Run("render ~/box.obj --environment ~/blue.hdr").Failed(1, "blue.hdr");
    }

    [Theory]
    [InlineData(
        "--light 0,0,1", "--keep-lights",
        "\"lights\": [{ \"type\": \"directional\", \"from\": [0, 0, 1] }], \"keepLights\": true")]
    [InlineData("", "--reflections on", "\"reflections\": true")]
    [InlineData("", "--point-shadows", "\"pointShadows\": true")]
    public void An_option_of_light_changes_the_picture_as_its_key_does(string others, string option, string keys)
    {
        byte[] Lit(string render, string options)
        {
            shop.Write("lit.json", $$"""
                { "version": 1, "render": { {{render}} },
                  "lights": [{ "type": "point", "position": [0, 3, 0], "intensity": 9 }],
                  "nodes": [{ "mesh": "box", "translate": [0, 1, 0] },
                            { "mesh": "plane", "scale": 4, "material": { "metallic": 0.5, "roughness": 0 } }] }
                """);
            return shop.Run($"render ~/lit.json --size 32 -o - {options}").Succeeded().Bytes;
        }

        Assert.Equal(Lit(keys, ""), Lit("", $"{others} {option}"));
        Assert.NotEqual(Lit(keys, ""), Lit("", others));
    }

    [Fact]
    public void The_ground_follows_up()
    {
        var box = SceneFile.Load(shop.PathOf("box.obj")).ThrowIfFail().Scene with { Up = Vec3.UnitX };
        Assert.Equal(box.Render(Small with { Ground = true }), Render("--up x --ground"));
    }

    [Fact]
    public void The_background_is_transparent_but_white_in_a_JPEG()
    {
        Assert.Equal(0, Render("")[0, 0].A);
        Assert.InRange(Render("--format jpg")[0, 0].R, 250, 255);
    }

    [Theory]
    [InlineData("--filter gaussian")]
    [InlineData("--pass normal")]
    [InlineData("--pass depth")]
    public void A_region_is_a_crop(string options) =>
        Assert.Equal(Render(options).Crop(new(7, 5, 20, 11)), Render($"{options} --region 7,5,20,11"));

    [Fact]
    public void A_sheet_holds_each_view_in_rows()
    {
        var sheet = Render("--views front,top,iso");
        Assert.Equal((80, 60), (sheet.Width, sheet.Height));
        Assert.Equal(Render("--view front"), sheet.Crop(new(0, 0, 40, 30)));
        Assert.Equal(Render("--view top"), sheet.Crop(new(40, 0, 40, 30)));
        Assert.Equal(Render("--view iso"), sheet.Crop(new(0, 30, 40, 30)));
        Assert.Equal(120, Render("--views front,top,iso --columns 3").Width);
    }

    [Fact]
    public void Bench_times_the_frames_asked_for()
    {
        var report = shop.Run("bench ~/box.obj --frames 3 --size 40x30 --threads 1").Succeeded().Json;
        double Figure(string name) => report.GetProperty(name).GetDouble();
        Assert.InRange(Figure("medianMs"), Figure("minMs"), Figure("maxMs"));
        Assert.Equal((3, 40, 12, 1), (Figure("frames"), Figure("width"), Figure("triangles"), Figure("threads")));
    }

    static DirectionalLight Sun(double x, double y, double z) => new(new(x, y, z), Color.White);

    Picture Render(string options) =>
        ImageFile.Load(shop.Run($"render ~/box.obj -o - --size 40x30 {options}").Succeeded().Bytes).ThrowIfFail();
}
