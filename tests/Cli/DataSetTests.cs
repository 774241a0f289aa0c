using System.Text.Json;

namespace Pure.Tests;

public sealed class DataSetTests : IDisposable
{
    const string Render = "render ~/box.obj --size 24x16";

    static readonly string[] Poses =
        ["1,0,0,-1,0,1,0,0,0,0,1,5", "0,0,1,-2,0,1,0,0,-1,0,0,9,0,0,0,1", "1,0,0,-1,0,1,0,0,0,0,1,7"];

    readonly Workshop shop = new();

    public DataSetTests() => shop.Write("poses.txt", $"# three\r\n{string.Join("\r\n\r\n", Poses)}");

    public void Dispose() => shop.Dispose();

    [Theory]
    [InlineData("color.png")]
    [InlineData("albedo.webp")]
    [InlineData("depth.png")]
    [InlineData("depth.pfm")]
    [InlineData("normal.npy")]
    [InlineData("id.png")]
    public void Each_file_is_what_that_pass_gives_alone(string file)
    {
        const string Options = "--region 3,2,15,9 --edges";
        shop.Run($"{Render} {Options} --poses ~/poses.txt --pass radiance.exr,{file} -o ~/set").Succeeded();
        var alone = shop.Run($"{Render} {Options} --pose {Poses[1]} --pass {file} -o -").Succeeded();
        Assert.Equal(alone.Bytes, File.ReadAllBytes(shop.PathOf($"set/{file.Replace(".", "-0001.")}")));
    }

    [Theory]
    [InlineData("--pass depth,color", "color.png depth.png views.json")]
    [InlineData("--pass id,radiance --format exr", "id.exr radiance.exr views.json")]
    [InlineData("--pass id,color --turntable 2", "color-0000.png color-0001.png id-0000.png id-0001.png views.json")]
    [InlineData("--pass radiance", "box.exr")]
    [InlineData("--poses ~/poses.txt --shard 2/2", "color-0001.png views.json")]
    [InlineData("--turntable 5 --format png --shard 0/2", "box-0001.png box-0003.png")]
    public void Files_are_named_after_their_passes_and_views(string options, string files)
    {
        shop.Run($"{Render} {options} -o ~/set/").Succeeded();
        Assert.Equal(files.Split(' '), shop.Files("set"));
    }

    [Fact]
    public void In_a_batch_each_model_has_a_folder()
    {
        shop.Write("lid.obj", Workshop.Box);
        shop.Run($"{Render} ~/lid.obj --pass id,depth --shard 2/2 -o ~/set").Succeeded();
        Assert.Equal(["lid/depth.png", "lid/id.png", "lid/views.json"], shop.Files("set"));
    }

    [Fact]
    public void The_JSON_file_gives_back_the_cameras_and_names_the_IDs()
    {
        shop.Write("box.obj", $"o Crate\n{Workshop.Box}");
        shop.Run($"{Render} --poses ~/poses.txt --intrinsics 20,21,11.3,7.7 --pass id -o ~/set").Succeeded();
        var view = Manifest().GetProperty("views")[1];
        Assert.Equal(Poses[1], string.Join(',', view.GetProperty("pose").EnumerateArray()));
        var lens = view.GetProperty("intrinsics").EnumerateObject();
        Assert.Equal([20, 21, 11.3, 7.7], lens.Select(member => member.Value.GetDouble()));
        var part = Assert.Single(Manifest().GetProperty("parts").EnumerateArray());
        var picture = shop.Picture($"set/{view.GetProperty("files").GetProperty("id")}");
        Assert.Equal(("Crate", $"{picture[11, 9]}"), ($"{part.GetProperty("path")}", $"{part.GetProperty("color")}"));
    }

    [Fact]
    public void A_resumed_set_keeps_its_pictures_and_lists_poses_that_were_added()
    {
        const string Line = $"{Render} --poses ~/poses.txt -o ~/set --skip-existing --json";
        shop.Run(Line).Succeeded();
        Assert.Equal("skipped", shop.Run(Line).Json.GetProperty("status").GetString());
        shop.Write("set/color-0000.png", "kept");
        shop.Write("poses.txt", string.Join('\n', [.. Poses, Poses[0]]));
        shop.Run(Line).Succeeded();
        Assert.Equal("kept", File.ReadAllText(shop.PathOf("set/color-0000.png")));
        Assert.Equal((5, 4), (shop.Files("set").Length, Manifest().GetProperty("views").GetArrayLength()));
    }

    [Fact]
    public void Depths_that_overflow_give_a_warning()
    {
        string Warnings(int scale) =>
            shop.Run($"{Render} --pose {Poses[0]} --pass depth --depth-scale {scale} -o ~/d.png").Succeeded().Error;
        Assert.Equal("", Warnings(13_000));
        Assert.Matches(@"\Awarning: .*d\.png: .*overflow", Warnings(14_000));
    }

    [Theory]
    [InlineData("1 0 0 0 0 1 0 0 0 0 1", "line 2: expected 12 or 16 numbers, but there are 11")]
    [InlineData("1 0 0 0 0 1 0 0 0 0 1 x", "line 2: expected a number, not 'x'")]
    [InlineData("#DIV/0!,0,0,0,0,1,0,0,0,0,1,0", "line 2: expected a number, not '#DIV/0!'")]
    [InlineData("1 0 0 0 0 1 0 0 0 0 2 0", "line 2: the matrix is not a rigid motion")]
    public void A_bad_pose_is_an_error_before_anything_is_written(string line, string words)
    {
        shop.Write("poses.txt", $"{Poses[0]}\n{line}\n");
        shop.Run($"{Render} --poses ~/poses.txt -o ~/set").Failed(1, "poses.txt", words);
        Assert.False(Directory.Exists(shop.PathOf("set")));
    }

    [Fact]
    public void A_heading_is_passed_over_but_a_missing_pose_is_not()
    {
        const string Pose = "\n1,0,0,0,0,1,0,0,0,0,1,5";
        var cameras = PoseFile.Load(Samples.Bytes("sep=,\nr11,r12,r13,tx,r21,r22,r23,ty,r31,r32,r33,tz" + Pose));
        Assert.Equal(new Point3(0, 0, -5), Assert.Single(cameras.Value()).Eye);
        PoseFile.Load(Samples.Bytes("n/a,n/a,n/a" + Pose)).Refusal().AssertSays("line 1", "'n/a'");
    }

    [Fact]
    public void A_set_that_would_replace_an_input_writes_nothing()
    {
        shop.Write("set/views.json", Poses[0]);
        shop.Run($"{Render} --poses ~/set/views.json -o ~/set").Failed(1, "is an input");
        Assert.Equal(["views.json"], shop.Files("set"));
    }

    [Theory]
    [InlineData("--pass color,depth -o ~/a.png", "folder")]
    [InlineData("--poses ~/poses.txt -o -", "folder")]
    [InlineData("--pass depth,depth", "at most once")]
    [InlineData("--pass color,depth --format npy", "depth.exr")]
    [InlineData("--pass radiance -o ~/a.png", "EXR")]
    [InlineData("--pass radiance --exposure 1", "--exposure")]
    [InlineData("--pass depth.exr -o ~/a.npy", "extension")]
    [InlineData("--pass depth,id --samples 4", "--samples")]
    [InlineData("--pass depth,id --views top,iso", "--views")]
    [InlineData("--depth-scale 10", "--pass depth")]
    [InlineData("--pass depth --depth-scale 10 -o ~/a.exr", "PNG")]
    [InlineData("--poses ~/poses.txt --view top", "--view")]
    [InlineData("--poses ~/poses.txt --turntable 3", "--turntable")]
    public void Contradictions_are_wrong_usage(string options, string words) =>
        shop.Run($"{Render} {options}").Failed(2, words);

    JsonElement Manifest() => JsonElement.Parse(File.ReadAllText(shop.PathOf("set/views.json")));
}
