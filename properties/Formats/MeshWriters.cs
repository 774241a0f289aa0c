using System.Numerics;
using System.Text;
using FsCheck;
using FsCheck.Fluent;
using static System.FormattableString;

namespace Pure.Properties;

/// <summary>Coloured vertices and faces that index them from 0.</summary>
sealed record LooseMesh(Vector3[] Points, Rgba[] Colors, int[][] Faces)
{
    /// <summary>At any scale and any distance from the origin.</summary>
    public static Gen<LooseMesh> Any =>
        from scale in Spaces.Scales
        from offset in Gen.Elements(0, 0, 1000)
        from count in Gen.Choose(3, 12)
        from points in Spaces.Displacements.Select(v => ((v + Vec3.UnitX * offset) * scale).ToVector3()).ArrayOf(count)
        from colors in Gen.Choose(0, 0xFFFFFF).Select(rgb => Color.FromHex(rgb).ToRgba()).ArrayOf(count)
        from faceCount in Gen.Choose(1, 8)
        from faces in Gen.Elements(3, 3, 4, 6)
            .SelectMany(size => Gen.Choose(0, count - 1).ArrayOf(size)).ArrayOf(faceCount)
        select new LooseMesh(points, colors, faces);

    public LooseMesh Triangles => this with { Faces = [.. Faces.Select(face => face[..3])] };
}

/// <summary>Writes meshes in each format, sharing no code with the readers.</summary>
static class MeshWriters
{
    public static readonly Dictionary<string, Func<LooseMesh, byte[]>> ByName = new()
    {
        ["text.stl"] = TextStl,
        ["binary.stl"] = BinaryStl,
        ["colored.obj"] = mesh => Obj(mesh, index => $"{index + 1}"),
        ["colored-relative.obj"] = mesh => Obj(mesh, index => $"{index - mesh.Points.Length}/{index % 2 + 1}/-1"),
        ["colored-text.ply"] = mesh =>
            [.. PlyHeader(mesh, "ascii"), .. Lines([.. Vertices(mesh), .. CountedFaces(mesh)])],
        ["colored-little.ply"] = mesh => BinaryPly(mesh, littleEndian: true),
        ["colored-big.ply"] = mesh => BinaryPly(mesh, littleEndian: false),
        ["colored.off"] = mesh =>
            Lines(["COFF", $"{mesh.Points.Length} {mesh.Faces.Length} 0", .. Vertices(mesh), .. CountedFaces(mesh)]),
        ["classroom.txt"] = mesh => Lines(
        [
            "10 45 30 2", $"{mesh.Points.Length}", .. mesh.Points.Select(Text),
            $"{mesh.Faces.Length}", .. mesh.Faces.Select(face => string.Join(' ', face)),
        ]),
    };

    public static byte[] BinaryStl(LooseMesh mesh) =>
    [
        .. new byte[80], .. BitConverter.GetBytes(mesh.Faces.Length),
        .. mesh.Faces.SelectMany(face => (byte[])
        [
            .. new byte[12], .. face[..3].SelectMany(i => Floats(mesh.Points[i])).SelectMany(BitConverter.GetBytes),
            0, 0,
        ]),
    ];

    public static byte[] TextStl(LooseMesh mesh) => Lines(
    [
        "solid random",
        .. mesh.Faces.SelectMany(face => (string[])
        [
            "facet normal 0 0 0", "outer loop", .. face.Select(i => $"vertex {Text(mesh.Points[i])}"),
            "endloop", "endfacet",
        ]),
        "endsolid random",
    ]);

    static byte[] Obj(LooseMesh mesh, Func<int, string> corner) => Lines(
    [
        "o random", .. Vertices(mesh).Select(vertex => $"v {vertex}"), "vt 0 0", "vt 1 1", "vn 0 0 1", "s 1",
        .. mesh.Faces.Select(face => $"f {string.Join(' ', face.Select(corner))}"),
    ]);

    static byte[] BinaryPly(LooseMesh mesh, bool littleEndian)
    {
        IEnumerable<byte> Ordered(byte[] bytes) =>
            littleEndian == BitConverter.IsLittleEndian ? bytes : Enumerable.Reverse(bytes);
        return
        [
            .. PlyHeader(mesh, littleEndian ? "binary_little_endian" : "binary_big_endian"),
            .. mesh.Points.Zip(mesh.Colors, (point, color) =>
                Floats(point).Select(BitConverter.GetBytes).SelectMany(Ordered).Concat([color.R, color.G, color.B]))
                    .SelectMany(row => row),
            .. mesh.Faces.SelectMany(face =>
                face.Select(BitConverter.GetBytes).SelectMany(Ordered).Prepend((byte)face.Length)),
        ];
    }

    static byte[] PlyHeader(LooseMesh mesh, string format) => Lines(
    [
        "ply", $"format {format} 1.0", $"element vertex {mesh.Points.Length}",
        "property float x", "property float y", "property float z",
        "property uchar red", "property uchar green", "property uchar blue",
        $"element face {mesh.Faces.Length}", "property list uchar int vertex_indices", "end_header",
    ]);

    static IEnumerable<string> Vertices(LooseMesh mesh) =>
        mesh.Points.Zip(mesh.Colors, (point, color) => $"{Text(point)} {color.R} {color.G} {color.B}");

    static IEnumerable<string> CountedFaces(LooseMesh mesh) =>
        mesh.Faces.Select(face => $"{face.Length} {string.Join(' ', face)}");

    static float[] Floats(Vector3 point) => [point.X, point.Y, point.Z];

    static string Text(Vector3 point) => Invariant($"{(double)point.X} {(double)point.Y} {(double)point.Z}");

    static byte[] Lines(IEnumerable<string> lines) => Encoding.ASCII.GetBytes(string.Join('\n', lines) + "\n");
}
