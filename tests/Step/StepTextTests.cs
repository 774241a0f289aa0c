using System.IO.Compression;
using System.Text;

namespace Pure.Tests;

public class StepTextTests
{
    readonly StepBuilder step = new();

    string Can => field ??= step.With(step.Solid(step.Can(1.25, 2)));

    [Theory]
    [InlineData("it''s; a /* b */ (c), #1", "it's; a /* b */ (c), #1")]
    [InlineData(@"\X2\04120438043D0442\X0\ \X\E4 \S\D \PE\\S\D \X4\0001F529\X0\ a\\b", "Винт ä Ä Ф 🔩 a\\b")]
    [InlineData("Bob's\r\n part", "Bob's part")]
    [InlineData(@"C:\X\parts", @"C:\X\parts")]
    public void Names_lose_their_escapes(string written, string name)
    {
        step.Product(written, step.Shape([step.Solid(step.Ball(1))]));
        Assert.Equal(name, step.ToString().Opened().Scene.Nodes[0].Name);
    }

    [Fact]
    public void Comments_blanks_case_and_encoding_make_no_difference()
    {
        string[] spellings =
        [
            "/* first */ " + Can.Replace(",", " /* it's; */ ,\r\n\t", StringComparison.Ordinal),
            Can.ToLowerInvariant(),
            string.Join('\n', Can.Chunk(7).Select(line => new string(line))),
        ];
        Assert.All(spellings, text => Assert.Equal(Can.Opened().Scene, text.Opened().Scene));
        Assert.Equal(Can.Opened().Scene, Encoding.Unicode.GetBytes(Can).Opened().Scene);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_compressed_file_is_gzip_or_zip(bool isZip)
    {
        var packed = new MemoryStream();
        using (var zip = isZip ? new ZipArchive(packed, ZipArchiveMode.Create) : null)
        using (var stream = zip?.CreateEntry("can.stp").Open() ?? new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(Encoding.UTF8.GetBytes(Can));
        Assert.Equal(Can.Opened().Scene, SceneFile.Load(packed.ToArray(), "can.stpZ").ThrowIfFail().Scene);
    }

    [Fact]
    public void A_face_that_cannot_be_meshed_is_a_warning_and_the_rest_is_drawn()
    {
        string endless = step.Face(step.Plane(), true);
        string strange = step.Face(step.Add($"WARPED_SURFACE('')"), true);
        var model = step.With(step.Sheet(endless, step.Ball(1), strange)).Opened();
        Assert.Equal(
            [$"face {endless} is left out", $"face {strange} is left out"],
            model.Warnings.Select(warning => warning.Split(':')[0]));
        Measures.Near(4 * Math.PI, model.Scene.ModelTransform().Area());
    }

    [Fact]
    public void A_colour_that_cannot_be_read_is_a_warning()
    {
        string solid = step.Solid(step.Ball(1));
        string style = step.Add($"STYLED_ITEM('',(#999),{solid})");
        Assert.Equal(
            $"a colour is left out: entity {style}: there is no entity #999",
            Assert.Single(step.With(solid).Opened().Warnings));
    }

    [Fact]
    public void A_missing_entity_is_an_error()
    {
        string face = step.Face("#999", true);
        Assert.Equal($"input: entity {face}: there is no entity #999", step.With(step.Solid(face)).Refused());
    }

    [Fact]
    public void A_surface_that_is_its_own_basis_is_an_error()
    {
        string surface = step.Add($"OFFSET_SURFACE('',{step.Ahead(1)},1.,.F.)");
        Assert.Equal(
            $"input: entity {surface}: it is defined in terms of itself",
            step.With(step.Solid(step.Face(surface, true))).Refused());
    }

    [Fact]
    public void An_assembly_that_contains_itself_is_an_error()
    {
        string first = step.Shape([step.Solid(step.Ball(1))]), second = step.Shape([]);
        step.Product("egg", first);
        step.Place(first, second, step.Axes());
        step.Place(second, first, step.Axes());
        Assert.EndsWith("the assembly 'egg' contains itself", step.ToString().Refused());
    }

    [Fact]
    public void An_absurd_degree_is_an_error()
    {
        string curve = step.Add($"BEZIER_CURVE('',2000000000,({step.Point(default)}),.UNSPECIFIED.,.F.,.F.)");
        string face = step.Face(step.Plane(), true, step.Loop(step.Edge(default, default, curve)));
        Assert.Equal(
            $"input: entity {curve}: expected a degree from 1 to 32 but found '2000000000'",
            step.With(step.Solid(face)).Refused());
    }

    [Fact]
    public void A_file_that_is_cut_short_is_an_error() =>
        Assert.Equal(
            "input: line 8: the file ends in the middle of its data",
            Can[..(Can.IndexOf("#3=", StringComparison.Ordinal) + 9)].Refused());

    [Fact]
    public void Assemblies_that_double_at_each_level_meet_the_limits()
    {
        string shape = step.Shape([step.Solid(step.Can(1, 1))]);
        step.Product("seed", shape);
        for (int level = 0; level < 60; level++)
        {
            string outer = step.Shape([]);
            step.Place(shape, outer, step.Axes());
            step.Place(shape, outer, step.Axes());
            shape = outer;
        }

        Assert.Contains("too many", step.ToString().Refused());
    }

    [Fact]
    public void Triangles_count_against_the_limit() =>
        Assert.Contains("MaxTriangles", Can.Refused(new() { MaxTriangles = 50 }));
}
