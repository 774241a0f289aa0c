using System.Globalization;
using System.Numerics;
using System.Text;
using FsCheck;
using FsCheck.Fluent;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Properties;

public class ReadingLaws
{
    const string RichObj = "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0 1 1 1\nvt 0 1\nvn 0 0 1\ng one\nusemtl a\ns 1\n"
        + "f 1/1/1 2/1/1 \\\n3/1/1\ng two\nusemtl b\nf -1//1 -2//1 -3//1 1\nl 1/1 2 3\np 1 2\n";

    const string RichMtl = "newmtl a\nKd 0.5 0.5 0.5\nKs xyz 1 1 1\nNs 10\nd 0.5\nmap_Kd -s 2 2 -clamp on a.png\n"
        + "map_d b.png\nbump -bm 2 a.png\nnewmtl b\nPr 0.5\nmap_Pm a.png\nKe 2 2 2\nTr 0.1\n";

    const string RichPly = "ply\nformat ascii 1.0\ncomment TextureFile a.png\nelement vertex 3\nproperty float x\n"
        + "property float y\nproperty float u\nproperty float v\n"
        + "element tristrips 1\nproperty list int int vertex_indices\n"
        + "element face 2\nproperty list uchar int vertex_indices\nproperty list uchar float texcoord\n"
        + "property int texnumber\nelement edge 1\nproperty int vertex1\nproperty int vertex2\nend_header\n"
        + "0 0 0 0\n1 0 1 0\n0 1 0 1\n5 0 1 2 -1 0\n3 0 1 2 6 0 0 1 0 0 1 0\n4 2 1 0 1 0 1\n0 1\n";

    const string RichOff =
        "STCN4OFF\n2 3 0\n0 0 0 1 0 0 1 1 1 1 1 0 0\n1 0 0 2 0 0 1 9 0 1\n3 0 1 0 1 0 0\n2 0 1 7\n1 0\n";

    static readonly Picture Swatch = new(9, 5, (x, y) => new Color(x / 9f, y / 5f, 0.5f, 1 - x / 20f));

    static readonly byte[] Png = Swatch.Encode();

    static Gen<string> Names => Gen.Elements(MeshWriters.ByName.Keys.ToArray());

    [Law(300)]
    public Property A_mesh_reads_back_as_written() => Prop.ForAll(LooseMesh.Any.Zip(Names).ToArbitrary(), given =>
    {
        var (written, name) = given;
        written = name == "binary.stl" ? written.Triangles : written;
        var (mesh, _, transform) = Read(MeshWriters.ByName[name](written), threads: 1);
        int[] corners = [.. written.Faces.SelectMany(face => face)];
        Assert.Equal(
            corners.Select(i => Point3.From(written.Points[i])),
            mesh.Indices.Select(i => transform.Apply(Point3.From(mesh.Positions[i]))),
            (a, b) => (a - b).Length <= 1e-7 * a.FromOrigin.Length);
        Assert.Equal(
            written.Faces.Select(face => face.Length),
            mesh.FaceSizes.IsEmpty ? Enumerable.Repeat(3, mesh.FaceCount) : mesh.FaceSizes);
        if (name.StartsWith("colored", StringComparison.Ordinal))
            Assert.Equal(corners.Select(i => written.Colors[i]), mesh.Indices.Select(i => mesh.Colors[i].ToRgba()));
    });

    [Law(4)]
    public Property A_long_STL_is_welded_alike_on_any_number_of_threads() => Prop.ForAll(
        Gen.Choose(60, 120).Zip(Gen.Elements(false, true)).ToArbitrary(), given =>
        {
            var (side, shuffled) = given;
            Vector3[] points = [.. Enumerable.Range(0, side * side).Select(i => new Vector3(i % side, i / side, 0))];
            int[][] faces =
            [
                .. Enumerable.Range(0, points.Length - side).Where(i => i % side > 0)
                    .SelectMany(i => new int[][] { [i - 1, i, i + side], [i - 1, i + side, i + side - 1] }),
            ];
            new Random(side).Shuffle(shuffled ? faces : []);
            var written = new LooseMesh(points, [], faces);
            var mesh = Read(MeshWriters.BinaryStl(written), threads: 3).Mesh;
            Assert.Equal(points.Length, mesh.Positions.Length);
            Assert.Equal(
                faces.SelectMany(face => face).Select(i => points[i]), mesh.Indices.Select(i => mesh.Positions[i]));
            Assert.Equal(mesh, Read(MeshWriters.BinaryStl(written), threads: 1).Mesh);
            Assert.Equal(mesh, Read(MeshWriters.TextStl(written), threads: 4).Mesh);
        });

    [Law(2000)]
    public Property A_number_reads_as_the_framework_reads_it() => Prop.ForAll(
        (from mantissa in Spaces.Between(-1, 1)
         from power in Gen.OneOf(Gen.Choose(-3, 6), Gen.Choose(-60, 60))
         from style in Gen.Elements("F0", "F3", "F6", "F12", "F30", "E6", "e20", "G9", "R")
         select (mantissa * Math.Pow(10, power)).ToString(style, CultureInfo.InvariantCulture)).ToArbitrary(), text =>
        {
            double expected = double.Parse(text, CultureInfo.InvariantCulture);
            Assert.Equal(text.Length, Numerals.ReadReal(Bytes(text), 0, out double actual));
            bool isShort = text.Count(char.IsDigit) <= 15 && Math.Abs(expected) is > 1e-7 and < 1e15;
            Assert.Equal(expected, actual, isShort ? 0 : 1e-15 * Math.Abs(expected));
        });

    [Law(1500)]
    public Property A_damaged_mesh_file_gives_a_value() => Prop.ForAll(Names.ToArbitrary(), name =>
        Damage.IsSurvivedByModels(LooseMesh.Any.Select(MeshWriters.ByName[name]), name));

    [Law(1000)]
    public Property A_damaged_file_with_every_feature_gives_a_value() =>
        Damage.IsSurvivedByModels(
            Gen.Elements(RichObj, RichPly, RichOff).Select(Bytes), "a.obj", Assets(Bytes(RichMtl)));

    [Law(500)]
    public Property A_damaged_material_library_leaves_the_rest_to_be_drawn() =>
        Damage.IsSurvived(Gen.Constant(Bytes(RichMtl)), library =>
        {
            var result = Damage.LoadAndCheck(Bytes(RichObj), "a.obj", Assets(library));
            Assert.True(result.IsSucc);
            return result;
        });

    [Fact]
    public void A_bitmap_whose_pixels_lie_beyond_its_end_is_cut_off()
    {
        byte[] bitmap = [.. "BM"u8, 30, 0, 0, 0, 0, 0, 0, 0, 26, 0, 0, 34, 12, 0, 0, 0, 1, 0, 1, 0, 1, 0, 8, 0];
        Assert.Contains("cut off", ImageFile.Load(bitmap).Match(_ => "loaded", error => error.Message));
    }

    [Law(500)]
    public Property A_damaged_image_gives_a_value() => Damage.IsSurvived(
        Gen.Elements<byte[]>(
            Png, Swatch.Encode(ImageFormat.Jpeg), Swatch.Encode(ImageFormat.WebP),
            [.. "PF\n2 1\n-1.0\n"u8, .. new byte[24]],
            [
                .. "#?RGBE\n\n-Y 2 +X 8\n"u8, 2, 2, 0, 8, 136, 1, 2, 3, 4, 134, 5, 136, 6, 136, 130,
                7, 8, 9, 128, 1, 1, 1, 7,
            ],
            [0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 24, 0, 0x82, 1, 2, 3, 0, 4, 5, 6],
            [.. "BM"u8, 30, 0, 0, 0, 0, 0, 0, 0, 26, 0, 0, 0, 12, 0, 0, 0, 1, 0, 1, 0, 1, 0, 24, 0, 1, 2, 3, 0]),
        bytes => ImageFile.LoadLinear(bytes, limits: Damage.Limits));

    static Func<string, byte[]?> Assets(byte[] library) =>
        name => name switch { "a.mtl" => library, "a.png" or "b.png" => Png, _ => null };

    static byte[] Bytes(string text) => Encoding.ASCII.GetBytes(text);

    static Instance Read(byte[] file, int threads) => Assert.Single(SceneFile
        .Load(file, options: new() { Execution = new() { Threads = threads } })
        .ThrowIfFail().Scene.ModelTransform().Instances);
}
