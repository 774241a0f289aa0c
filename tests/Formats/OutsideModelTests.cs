using System.Globalization;

namespace Pure.Tests;

public class OutsideModelTests
{
    [OutsideTheory]
    [InlineData("models")]
    [InlineData("quirks")]
    public void Every_model_loads_and_measures_as_other_programs_find(string folder)
    {
        var expected = File.ReadLines(OutsideData.PathOf($"{folder}/expected.tsv")).Skip(1)
            .Select(line => line.Split('\t')).ToDictionary(row => OutsideData.PathOf($"{folder}/{row[0]}"));
        string[] files = [.. ModelsIn(folder)];
        Assert.Empty(expected.Keys.Except(files));
        Assert.All(files, file =>
        {
            // Blender and Assimp measure this one as its animation starts. At rest, glTF's default weights hold.
            var model = SceneFile.Load(file).Value();
            var scene = Path.GetFileName(file) == "SimpleMorph.gltf" ? model.Animation!.SceneAt(0) : model.Scene;
            var world = scene.ModelTransform();
            Assert.NotEmpty(world.Instances);
            if (expected.TryGetValue(file, out string[]? row))
                AssertMeasures(world, (long)Number(row[1]), Number(row[2]), new(Point(row[3]), Point(row[4])));
        });
    }

    [OutsideFact]
    public void Content_alone_tells_the_format() => Assert.All(ModelsIn("quirks"), file =>
        Assert.Equal(SceneFile.Load(file).Value().Format, SceneFile.Load(File.ReadAllBytes(file)).Value().Format));

    [OutsideTheory]
    [InlineData("fuze.obj")]
    [InlineData("fuze.ply")]
    public void The_bottle_is_opaque_and_wears_its_label(string name)
    {
        var model = SceneFile.Load(OutsideData.PathOf($"models/textured/{name}")).Value();
        var (mesh, material, _) = model.OnlyPart();
        Assert.Empty(model.Warnings);
        Assert.Equal(Color.White, material.Color);
        Assert.NotNull(material.ColorMap);
        Assert.Equal((mesh.Positions.Length, 0), (mesh.TexCoords.Length, mesh.Colors.Length));
    }

    [OutsideTheory]
    [InlineData("aircraft_workshop_01_1k.hdr", 512)]
    [InlineData("chinese_garden_1k.hdr", 1024)]
    public void An_environment_has_light_brighter_than_white(string name, int width)
    {
        var map = ImageFile.LoadLinear(OutsideData.PathOf($"environments/{name}")).Value();
        Assert.Equal((width, width / 2), (map.Width, map.Height));
        Assert.Contains(map.ToArray(), color => color.Luminance > 2);
    }

    static IEnumerable<string> ModelsIn(string folder) =>
        Directory.EnumerateFiles(OutsideData.PathOf(folder), "*", SearchOption.AllDirectories)
            .Where(file => SceneFile.Extensions.Contains(Path.GetExtension(file).ToLowerInvariant()));

    static void AssertMeasures(WorldScene world, long triangles, double area, Bounds bounds)
    {
        Assert.InRange(world.Area(), 0.99 * area, 1.01 * area);
        Assert.InRange((world.Bounds().Min - bounds.Min).Length, 0, bounds.Size.Length / 1000);
        Assert.InRange((world.Bounds().Max - bounds.Max).Length, 0, bounds.Size.Length / 1000);
        if (world.TriangleCount() != triangles)
            Assert.InRange(triangles, world.Instances.Sum(TrianglesWithArea), world.TriangleCount());
    }

    static long TrianglesWithArea(Instance instance) => instance.Mesh.Triangles
        .Select(vertex => Point3.From(instance.Mesh.Positions[vertex])).Chunk(3)
        .Count(corner => (corner[1] - corner[0]).Cross(corner[2] - corner[0]).Length > 0);

    static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    static Point3 Point(string text) =>
        Array.ConvertAll(text.Split(','), Number) is [var x, var y, var z] ? new(x, y, z) : throw new FormatException();
}
