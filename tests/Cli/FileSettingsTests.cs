namespace Pure.Tests;

/// <summary>What a file brings along: its settings, its cameras and its animation.</summary>
public sealed class FileSettingsTests : IDisposable
{
    const string Staged = """
        {
          "version": 1,
          "nodes": [{ "mesh": "box" }],
          "cameras": [{ "name": "Near", "eye": [0, 0, 2] }, { "name": "Far", "eye": [0, 0, 7] }],
          "render": { "size": [15, 9], "background": "navy", "camera": { "eye": [4, 0, 0] } }
        }
        """;

    readonly Workshop shop = new();

    public FileSettingsTests()
    {
        shop.Write("staged.json", Staged);
        shop.Write("moving.gltf", Receding());
    }

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("", 15, "#000080")]
    [InlineData("--size 20", 20, "#000080")]
    [InlineData("--background red", 15, "#ff0000")]
    public void A_scene_s_settings_hold_unless_an_option_overrides_them(string options, int width, string corner)
    {
        shop.Run($"render ~/staged.json -o ~/a.png {options}").Succeeded();
        var picture = shop.Picture("a.png");
        Assert.Equal((width, corner), (picture.Width, picture[0, 0].ToString()));
    }

    [Theory]
    [InlineData("", 3.5)]
    [InlineData("--camera near", 1.5)]
    [InlineData("--camera 1", 6.5)]
    [InlineData("--eye 0,3,0", 2.5)]
    [InlineData("--orbit 180,0,5", 4.5)]
    public void The_camera_is_the_scene_s_own_or_the_one_asked_for(string options, double depth)
    {
        shop.Run($"render ~/staged.json -o ~/a.pfm --pass depth {options}").Succeeded();
        Assert.Equal(depth, MiddleDepth("a.pfm"), tolerance: 1e-3);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("--time 0.25", 2)]
    [InlineData("--time 0.5 --clip away", 3)]
    public void Time_poses_the_model(string options, double depth)
    {
        shop.Run($"render ~/moving.gltf -o ~/a.pfm --pass depth --size 9 --eye 0,0,1 --target 0,0,0 {options}")
            .Succeeded();
        Assert.Equal(depth, MiddleDepth("a.pfm"), tolerance: 1e-3);
    }

    [Fact]
    public void A_whole_clip_has_a_file_for_each_frame()
    {
        shop.Run("render ~/moving.gltf -o ~/out/#.pfm --pass depth --size 9 --eye 0,0,1 --target 0,0,0 --fps 4")
            .Succeeded();
        Assert.Equal([1, 2, 3, 4], shop.Files("out").Select(name => Math.Round(MiddleDepth($"out/{name}"), 3)));
    }

    [Fact]
    public void A_GIF_plays_the_animation_unasked()
    {
        byte[] Gif(string options) =>
            shop.Run($"render ~/moving.gltf -o - --format gif --size 9 {options}").Succeeded().Bytes;
        Assert.Equal(Gif("--clip 0 --fps 25"), Gif(""));
        Assert.True(Gif("").Length > 20 * Gif("--time 0").Length);
    }

    [Fact]
    public void A_model_that_stands_still_cannot_be_played() =>
        shop.Run("render ~/box.obj -o ~/a.gif --fps 10").Failed(1, "box.obj", "no animation");

    [Fact]
    public void Info_lists_cameras_and_clips()
    {
        Assert.Matches("camera +1 'Far'", shop.Run("info ~/staged.json").Output);
        var clip = shop.Run("info ~/moving.gltf --json").Json.GetProperty("clips")[0];
        Assert.Equal(("away", 1), (clip.GetProperty("name").GetString(), clip.GetProperty("seconds").GetDouble()));
    }

    /// <summary>A triangle around the origin that moves to z = −4 in one second.</summary>
    static string Receding()
    {
        float[] numbers = [-1, -1, 0, 1, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, -4];
        string data = Convert.ToBase64String([.. numbers.SelectMany(BitConverter.GetBytes)]);
        return $$"""
            {
              "asset": { "version": "2.0" },
              "scenes": [{ "nodes": [0] }],
              "nodes": [{ "mesh": 0 }],
              "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }],
              "animations": [{
                "name": "away",
                "samplers": [{ "input": 1, "output": 2 }],
                "channels": [{ "sampler": 0, "target": { "node": 0, "path": "translation" } }]
              }],
              "accessors": [
                { "bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3" },
                { "bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 2, "type": "SCALAR" },
                { "bufferView": 0, "byteOffset": 44, "componentType": 5126, "count": 2, "type": "VEC3" }
              ],
              "bufferViews": [{ "buffer": 0, "byteLength": 68 }],
              "buffers": [{ "byteLength": 68, "uri": "data:application/octet-stream;base64,{{data}}" }]
            }
            """;
    }

    float MiddleDepth(string name)
    {
        var depths = ImageFile.LoadLinear(shop.PathOf(name)).ThrowIfFail();
        return depths[depths.Width / 2, depths.Height / 2].R;
    }
}
