namespace Pure.Tests;

public sealed class MovingCameraTests : IDisposable
{
    const string Depths = "render ~/dolly.gltf --camera 0 --pass depth --size 9";

    readonly Workshop shop = new();

    /// <summary>A camera over the triangle stands at z = 1, and in its clip backs from 2 to 6 in one second.</summary>
    public MovingCameraTests() => shop.Write("dolly.gltf", GltfBuilder.Triangle()
        .Floats("SCALAR", 0, 1).Floats("VEC3", 0.25f, 0.25f, 2, 0.25f, 0.25f, 6).With("""
            { "nodes": [{ "mesh": 0 }, { "camera": 0, "translation": [0.25, 0.25, 1] }],
              "cameras": [{ "type": "perspective", "perspective": { "yfov": 0.2, "znear": 0.1 } }],
              "animations": [{ "samplers": [{ "input": 1, "output": 2 }],
                               "channels": [{ "sampler": 0, "target": { "node": 1, "path": "translation" } }] }] }
            """).ToText());

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("", 1)]
    [InlineData("--time 0.5", 4)]
    [InlineData("--time 0.5 --fov 5", 4)]
    public void A_camera_of_the_file_stands_where_it_is_at_the_time(string options, double depth)
    {
        shop.Run($"{Depths} -o ~/a.pfm {options}").Succeeded();
        Assert.Equal(depth, MiddleDepth("a.pfm"));
    }

    [Fact]
    public void It_moves_from_frame_to_frame()
    {
        shop.Run($"{Depths} -o ~/out/#.pfm --fps 4").Succeeded();
        Assert.Equal([2, 3, 4, 5], shop.Files("out").Select(name => MiddleDepth($"out/{name}")));
    }

    double MiddleDepth(string name) => Math.Round(ImageFile.LoadLinear(shop.PathOf(name)).ThrowIfFail()[4, 4].R, 3);
}
