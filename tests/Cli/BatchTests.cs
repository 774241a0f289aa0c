using System.IO.Compression;
using System.Text;

namespace Pure.Tests;

public sealed class BatchTests : IDisposable
{
    const string Batch = "render ~/in -o ~/out --size 8";

    readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Subfolders_are_mirrored_and_other_files_left_out()
    {
        Boxes("a.obj", "deep/er/b.OBJ", "v1.2/c.d.obj", ".hidden.obj", "notes.md");
        var ran = shop.Run(Batch).Succeeded();
        Assert.Equal(["a.png", "deep/er/b.png", "v1.2/c.d.png"], shop.Files("out"));
        Assert.Equal(("", "3 rendered, 0 skipped, 0 failed\n"), (ran.Output, ran.Error));
    }

    [Fact]
    public void Metadata_beside_a_model_is_passed_over_and_takes_no_name()
    {
        Boxes("a.obj");
        shop.Write("in/a.json", """{ "price": 3 }""");
        shop.Run(Batch).Succeeded();
        Assert.Equal(["a.png"], shop.Files("out"));
    }

    [Fact]
    public void A_scene_with_a_mistake_fails()
    {
        shop.Write("in/a.json", """{ "version": 1, "nodes": [{ "mesh": "teapot" }] }""");
        Assert.Equal(["failed"], Statuses(shop.Run($"{Batch} --json")));
    }

    [Fact]
    public void No_two_inputs_share_an_output_in_any_letter_case()
    {
        Boxes("x/part.obj", "x/part.ply", "y/part.obj", "y/part.obj.obj", "z/PART.obj", "z/alone.obj");
        string[] outputs = Outputs(shop.Run("render ~/in/x ~/in/y ~/in/z ~/in/x/part.obj -o ~/out --size 8 --json"));
        Assert.Equal(6, outputs.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.Equal(6, shop.Files("out").Length);
        Assert.Superset(new HashSet<string> { "alone.png", "part.ply.png" }, shop.Files("out").ToHashSet());
    }

    [Fact]
    public void A_bad_file_is_reported_and_the_rest_are_drawn()
    {
        Boxes("a.obj", "c.obj");
        shop.Write("in/b.stl", "");
        var ran = shop.Run($"{Batch} ~/missing.obj --json");
        Assert.Equal(1, ran.Status);
        Assert.Equal(["a.png", "c.png"], shop.Files("out"));
        Assert.Equal(["rendered", "failed", "rendered", "failed"], Statuses(ran));
        Assert.Contains("b.stl", ran.JsonLines[1].GetProperty("error").GetString());
        Assert.EndsWith("\n2 rendered, 0 skipped, 2 failed\n", ran.Error);
    }

    [Fact]
    public void A_folder_without_models_is_an_error()
    {
        Boxes("notes.md");
        shop.Run(Batch).Failed(1, "no model files");
    }

    [Fact]
    public void Skipping_keeps_what_exists_and_makes_the_rest()
    {
        Boxes("a.obj", "b.obj");
        shop.Write("out/a.png", "old");
        Assert.Equal(["skipped", "rendered"], Statuses(shop.Run($"{Batch} --skip-existing --json").Succeeded()));
        Assert.Equal("old", File.ReadAllText(shop.PathOf("out/a.png")));
        Assert.Equal(["rendered", "rendered"], Statuses(shop.Run($"{Batch} --json").Succeeded()));
    }

    [Fact]
    public void Skipping_resumes_in_the_middle_of_a_sequence()
    {
        shop.Write("out/box-0000.png", "old");
        shop.Run("render ~/box.obj -o ~/out --format png --size 8 --turntable 2 --skip-existing").Succeeded();
        Assert.Equal("old", File.ReadAllText(shop.PathOf("out/box-0000.png")));
        Assert.Equal(8, shop.Picture("out/box-0001.png").Width);
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 3)]
    [InlineData(1, 7)]
    public void Shards_do_each_file_once_in_even_shares(int first, int count)
    {
        Boxes("a.obj", "a.stl", "b.obj", "c/d.obj", "e.obj");
        string[][] shards =
            [.. Enumerable.Range(first, count).Select(i => Outputs(shop.Run($"{Batch} --json --shard {i}/{count}")))];
        Assert.Equal(Outputs(shop.Run($"{Batch} --json")).Order(), shards.SelectMany(shard => shard).Order());
        Assert.InRange(shards.Max(shard => shard.Length) - shards.Min(shard => shard.Length), 0, 1);
    }

    [Fact]
    public void A_packed_model_is_named_past_its_packing_and_other_packed_files_are_left_out()
    {
        Directory.CreateDirectory(shop.PathOf("packed"));
        foreach (string name in new[] { "lid.obj.gz", "notes.txt.gz" })
        {
            using var packed = new GZipStream(File.Create(shop.PathOf($"packed/{name}")), CompressionMode.Compress);
            packed.Write(Encoding.UTF8.GetBytes(Workshop.Box));
        }

        shop.Run("render ~/packed -o ~/out --size 4").Succeeded();
        Assert.Equal(["lid.png"], shop.Files("out"));
    }

    [Fact]
    public void A_shard_does_not_depend_on_the_order_of_the_inputs()
    {
        Boxes("x/a.obj", "y/a.obj", "b.obj");
        string Shard(string inputs) =>
            shop.Run($"render {inputs} -o ~/out --size 8 --json --shard 1/2").Succeeded().Output;
        Assert.Equal(Shard("~/in/x ~/in/y ~/in/b.obj"), Shard("~/in/b.obj ~/in/y ~/in/x"));
    }

    [Fact]
    public void Progress_shows_on_a_screen_only()
    {
        Boxes("a.obj", "b.obj");
        Assert.DoesNotContain("2 of 2", shop.Run(Batch).Error);
        shop.OnScreen = true;
        Assert.Matches(@"\r2 of 2: b\r +\r2 rendered", shop.Run(Batch).Error);
    }

    [Fact]
    public void An_interrupted_batch_writes_nothing_more()
    {
        Boxes("a.obj");
        shop.Cancellation = new(canceled: true);
        Assert.Equal(130, shop.Run(Batch).Status);
        Assert.Equal(["box.obj", "in/a.obj"], shop.Files());
    }

    static string[] Statuses(Ran ran) => [.. ran.JsonLines.Select(line => line.GetProperty("status").GetString()!)];

    static string[] Outputs(Ran ran) =>
        [.. ran.Succeeded().JsonLines.Select(line => line.GetProperty("outputs")[0].GetString()!)];

    void Boxes(params string[] names) => Array.ForEach(names, name => shop.Write($"in/{name}", Workshop.Box));
}
