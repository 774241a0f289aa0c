using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Pure.Pipeline.Internal.Codecs.Draco;
using Pure.Pipeline.Internal.Codecs.Meshopt;
using Pure.Pipeline.Internal.Foundation;

namespace Pure.Tests;

/// <summary>The fixtures and their expected values come from the encoders' own tools: see Fixtures/make.mjs.</summary>
public class CompressionTests
{
    public static TheoryData<string, string> Digests
    {
        get
        {
            TheoryData<string, string> rows = [];
            foreach (string[] row in File.ReadLines(PathOf("digests.tsv")).Select(line => line.Split('\t')))
                rows.Add(row[0], row[1]);
            return rows;
        }
    }

    [Theory]
    [MemberData(nameof(Digests))]
    public void A_Draco_stream_gives_the_very_bits_of_Googles_decoder(string name, string digest)
    {
        var geometry = DracoDecoder.Decode(Fixture(name), Limits.Default, _ => { }, Execution.Default);
        float[] numbers =
        [
            .. (geometry.Triangles ?? []).Select(index => (float)index),
            .. geometry.Attributes.SelectMany(attribute => attribute.Values),
        ];
        Assert.Equal(digest, Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes<float>(numbers))));
    }

    /// <summary>The specification lets a filter be off by one in its last place.</summary>
    [Theory]
    [InlineData("draco", 0)]
    [InlineData("meshopt-ext", 0)]
    [InlineData("meshopt-khr", 0)]
    [InlineData("meshopt-khr-wide", 1.01 / short.MaxValue)]
    public void A_compressed_model_is_what_its_tools_own_decoder_makes_of_it(string name, double normalTolerance)
    {
        Model ours = Fixture($"{name}.glb").Opened(), theirs = Fixture($"{name}.plain.glb").Opened();
        Assert.Empty(ours.Warnings);
        var expected = theirs.Scene.ModelTransform().Instances;
        var actual = ours.Scene.ModelTransform().Instances;
        Assert.Equal(expected.Select(each => each.Mesh with { Normals = [] }),
            actual.Select(each => each.Mesh with { Normals = [] }));
        Assert.Equal(
            expected.SelectMany(each => each.Mesh.Normals), actual.SelectMany(each => each.Mesh.Normals),
            (a, b) => Vector3.LessThanOrEqualAll(Vector3.Abs(a - b), new((float)normalTolerance)));
        Assert.Equal(theirs.SceneAt(0.5).Corners(), ours.SceneAt(0.5).Corners());
        Assert.NotEqual(ours.Scene.Corners(), ours.SceneAt(0.5).Corners());
    }

    [Theory]
    [InlineData("mesh-speed-5.drc", Topology.Polygons)]
    [InlineData("cloud-speed-5.drc", Topology.Points)]
    public void A_Draco_file_opens_with_its_normals_and_colours(string name, Topology topology)
    {
        var model = Fixture(name).Opened();
        var mesh = model.OnlyInstance().Mesh;
        Assert.Equal(("draco", topology), (model.Format, mesh.Topology));
        const double StepOf12Bits = 2.0 / 4095;

        // The second ring lies 1 above the first, and only it has any blue: 200 of 255 in sRGB.
        Assert.All(mesh.Positions.Index(), vertex =>
        {
            Assert.Equal(vertex.Item.Y > 0.5 ? 0.5776 : 0, mesh.Colors[vertex.Index].B, 1e-3);
            Assert.Equal(1, mesh.Normals[vertex.Index].Length(), StepOf12Bits);
        });
    }

    [Fact]
    public void Sequential_indices_may_be_entropy_coded()
    {
        // One triangle of three points. Its steps 0, +1 and +1 are the symbols 0, 2 and 2, each tagged as two bits.
        byte[] header = [.. "DRACO"u8, 2, 2, 1, 0, 0, 0, 1, 3, 0];
        byte[] tags = [0, 3, 0b111, 0b01, 4096 >> 6, 1, 0];
        byte[] stream = [.. header, .. tags, 0b10_10_00, 0];
        Assert.Equal([0, 1, 2], DracoDecoder.Decode(stream, Limits.Default, _ => { }, Execution.Default).Triangles!);
    }

    [Fact]
    public void The_specifications_example_of_sentinels_gives_its_differences()
    {
        byte[] plane = [0b10, 0x17, 0x5f, 0xf0, 0xbc, 0x77, 0xa9, 0x21, 0x00, 0x34, 0xb5];
        byte[] stream = [0xA0, .. plane, 0, 0, 0, .. new byte[32]];
        byte[] elements = MeshoptDecoder.Decode(stream, 16, 4, MeshoptMode.Attributes, MeshoptFilter.None);
        byte[] firsts = [0, .. elements.Chunk(4).Select(element => element[0])];
        Assert.Equal(
            [-1, -4, -3, 26, -91, 0, -6, 6, -4, -4, 5, -5, 1, -1, 0, 0],
            firsts.Zip(firsts[1..], (before, after) => (int)(sbyte)(after - before)));
    }

    [Fact]
    public void A_count_that_the_data_cannot_hold_is_refused_before_memory_is_taken() => Assert.Contains(
        "too short",
        Assert.Throws<BadFileException>(() =>
            MeshoptDecoder.Decode(new byte[64], 100_000_000, 16, MeshoptMode.Attributes, MeshoptFilter.None)).Message);

    [Theory]
    [InlineData("draco.glb", @"\(bufferViews\[\d+\]\): the Draco data cannot be read at its byte \d+: ")]
    [InlineData("meshopt-ext.glb", @"\(bufferViews\[\d+\]\): the meshopt data cannot be read at its byte \d+: ")]
    public void A_damaged_stream_is_an_error_with_its_place(string name, string pattern)
    {
        byte[] file = Fixture(name);
        int data = file.AsSpan().IndexOf("BIN\0"u8) + 4;
        file.AsSpan(data + 20).Fill(0xFF);
        Assert.Matches(pattern, file.Refused());
    }

    [Theory]
    [InlineData("mesh-speed-5.drc")]
    [InlineData("mesh-speed-10.drc")]
    [InlineData("cloud-speed-5.drc")]
    [InlineData("draco.glb")]
    [InlineData("meshopt-ext.glb")]
    public void Compressed_data_is_held_to_the_limits(string name)
    {
        Assert.Contains(nameof(Limits.MaxTriangles), Fixture(name).Refused(new() { MaxTriangles = 100 }));
        Assert.Contains(nameof(Limits.MaxUnzippedBytes), Fixture(name).Refused(new() { MaxUnzippedBytes = 4000 }));
    }

    [Fact]
    public void An_old_version_of_Draco_is_named()
    {
        byte[] file = Fixture("mesh-speed-5.drc");
        file[5] = 1;
        Assert.Contains("1.2", file.Refused());
    }

    internal static byte[] Fixture(string name) => File.ReadAllBytes(PathOf(name));

    static string PathOf(string name) => Repository.PathOf($"tests/Gltf/Fixtures/{name}");
}
