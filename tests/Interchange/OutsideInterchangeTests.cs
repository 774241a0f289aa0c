using System.Globalization;

namespace Pure.Tests;

public class OutsideInterchangeTests
{
    [OutsideTheory]
    [InlineData("fbx")]
    [InlineData("collada")]
    public void Every_file_measures_and_stands_as_other_programs_find(string folder)
    {
        string[] lines = File.ReadAllLines(OutsideData.PathOf($"{folder}/expected.tsv"));
        string[][] table = Array.ConvertAll(lines, line => line.Split('\t'));
        Assert.All(table[1..], row =>
        {
            string Cell(string column) => row[Array.IndexOf(table[0], column)];
            double[] Numbers(string column) =>
                Array.ConvertAll(Cell(column).Split(','), text => double.Parse(text, CultureInfo.InvariantCulture));
            var model = SceneFile.Load(OutsideData.PathOf($"{folder}/{row[0]}")).Value();
            var world = model.Scene.ModelTransform();
            var (min, max) = world.Bounds();
            Assert.Equal(Numbers("triangles")[0], world.TriangleCount());
            Assert.InRange(world.Area() / Numbers("area")[0], 0.99, 1.01);
            Assert.Equal(
                [.. Numbers("min"), .. Numbers("max")], [min.X, min.Y, min.Z, max.X, max.Y, max.Z],
                (double a, double b) => Math.Abs(a - b) <= (max - min).Length / 1000);
            Assert.Equal(Numbers("unit_metres")[0], model.MetresPerUnit!.Value, 1e-7);
            Assert.Equal(Cell("up").EndsWith('Z') ? Vec3.UnitZ : Vec3.UnitY, world.Up);
        });
    }

    [OutsideTheory]
    [InlineData("maya_slime_7500_binary.fbx", 976)]
    [InlineData("maya_cube_hidden_7500_binary.fbx", 0)]
    public void Hidden_nodes_are_not_drawn(string name, long triangles) => Assert.Equal(
        triangles, SceneFile.Load(OutsideData.PathOf($"fbx/{name}")).Value().Scene.ModelTransform().TriangleCount());
}
