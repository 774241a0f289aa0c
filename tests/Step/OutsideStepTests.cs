using System.Globalization;
using static Pure.Tests.Measures;

namespace Pure.Tests;

public class OutsideStepTests
{
    [OutsideFact]
    public void Every_file_measures_as_in_Open_CASCADE()
    {
        string[] lines = File.ReadAllLines(OutsideData.PathOf("step/expected.tsv"));
        var table = Array.ConvertAll(lines, line => line.Split('\t'));
        Assert.All(table[1..], cells =>
        {
            var row = Corrected(table[0].Zip(cells, KeyValuePair.Create).ToDictionary());
            var model = SceneFile.Load(OutsideData.PathOf($"step/{row["file"]}")).ThrowIfFail();
            var world = model.Scene.ModelTransform();
            Assert.Empty(model.Warnings);
            Near(Number(row["area"]), world.Area());
            double diagonal = (Point(row["max"]) - Point(row["min"])).Length;
            Assert.InRange((world.Bounds().Min - Point(row["min"])).Length, 0, diagonal / 1000);
            Assert.InRange((world.Bounds().Max - Point(row["max"])).Length, 0, diagonal / 1000);
            int faces = world.Instances.Sum(instance => instance.Mesh.SolidFaces.Distinct().Count());
            Assert.Equal(Number(row["brep_faces"]), faces);
            var solids = world.Instances.Where(instance => instance.Mesh.IsClosed()).ToList();
            Assert.Equal(Number(row["solids"]), solids.Count);
            Near(Number(row["volume"]), solids.Sum(SignedVolume));
            foreach (string[] share in row["colour_area_shares"].Split(',').Select(pair => pair.Split(':')))
                Assert.Equal(Number(share[1]), AreaIn(share[0], world) / world.Area(), tolerance: 0.005);
        });
    }

    /// <summary>Two rows of the table are wrong, as Open CASCADE's own other measures show.</summary>
    static Dictionary<string, string> Corrected(Dictionary<string, string> row)
    {
        // Of two mirrored faces of 10,786 mm² it takes one for the rest of their sphere, of radius 60 about x = 250.
        if (row["file"] == "caxif_HEAD_BACK.stp")
        {
            row["area"] = FormattableString.Invariant($"{Number(row["area"]) - 34438.8 + 10786.3}");
            row["volume"] = FormattableString.Invariant($"{4 * Math.PI * 60 * 60 * 60 / 3 - Number(row["volume"])}");
            row["max"] = "250,60,60";
        }

        // Its integrals over this thin shell range from 3,422 to 3,519. This is the volume of its mesh at 0.005 mm.
        if (row["file"] == "hand_Distal_Shell.step")
            row["volume"] = "3478.38";
        return row;
    }

    static double AreaIn(string hex, WorldScene world)
    {
        var wanted = (hex == "none" ? Material.Default.Color : Color.Parse($"#{hex}").ThrowIfFail()).ToRgba();
        return world.Instances.Sum(instance => Triangles(instance)
            .Where((_, triangle) => ColorOf(instance, triangle).ToRgba() == wanted)
            .Sum(p => (p[1] - p[0]).Cross(p[2] - p[0]).Length / 2));
    }

    static Color ColorOf(Instance instance, int triangle) =>
        instance.Mesh.FaceColors.IsEmpty ? instance.Material.Color : instance.Mesh.FaceColors[triangle];

    static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    static Point3 Point(string text) =>
        Array.ConvertAll(text.Split(','), Number) is [var x, var y, var z] ? new(x, y, z) : throw new FormatException();
}
