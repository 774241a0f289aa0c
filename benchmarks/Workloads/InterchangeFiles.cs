using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Pure.Benchmarks;

/// <summary>Writes a generated mesh as the least FBX, COLLADA or PLY file that holds it.</summary>
static class InterchangeFiles
{
    public static void WriteFbx(Mesh mesh, string path, bool deflates)
    {
        using var file = new BinaryWriter(File.Create(path));
        void Record(string name, byte[][] values, Action? children = null)
        {
            long start = file.BaseStream.Position;
            file.Write([.. Bytes(0, values.Length, values.Sum(value => value.Length)), (byte)name.Length]);
            file.Write(Encoding.ASCII.GetBytes(name));
            Array.ForEach(values, file.Write);
            children?.Invoke();
            file.Write(new byte[children is null ? 0 : 13]);
            long end = file.BaseStream.Position;
            file.BaseStream.Position = start;
            file.Write((int)end);
            file.BaseStream.Position = end;
        }

        byte[] Numbers(char type, int count, byte[] plain)
        {
            byte[] stored = deflates ? Deflated(plain) : plain;
            return [(byte)type, .. Bytes(count, deflates ? 1 : 0, stored.Length), .. stored];
        }

        double[] points = [.. mesh.Positions.SelectMany(p => new double[] { p.X, p.Y, p.Z })];
        int[] corners = [.. mesh.Triangles.Select((vertex, corner) => corner % 3 == 2 ? ~vertex : vertex)];
        file.Write([.. "Kaydara FBX Binary  \0\u001a\0"u8, .. Bytes(7400)]);
        Record("Objects", [], () =>
        {
            Record("Model", [Id(1), Text("Blob"), Text("Mesh")]);
            Record("Geometry", [Id(2), Text("Blob"), Text("Mesh")], () =>
            {
                Record("Vertices", [Numbers('d', points.Length, Bytes(points))]);
                Record("PolygonVertexIndex", [Numbers('i', corners.Length, Bytes(corners))]);
            });
        });
        Record("Connections", [], () => Record("C", [Text("OO"), Id(2), Id(1)]));
        file.Write(new byte[13]);
    }

    public static void WriteCollada(Mesh mesh, string path) => File.WriteAllText(path, $"""
        <COLLADA version="1.4.1"><library_geometries><geometry id="blob"><mesh>
        <source id="points"><float_array id="numbers" count="{3 * mesh.Positions.Length}">
        {string.Join(' ', mesh.Positions.Select(p => $"{p.X:F6} {p.Y:F6} {p.Z:F6}"))}
        </float_array></source>
        <vertices id="vertices"><input semantic="POSITION" source="#points"/></vertices>
        <triangles count="{mesh.TriangleCount}"><input semantic="VERTEX" source="#vertices" offset="0"/>
        <p>{string.Join(' ', mesh.Triangles)}</p></triangles>
        </mesh></geometry></library_geometries></COLLADA>
        """);

    public static void WritePly(Mesh mesh, string path) => File.WriteAllBytes(path,
    [
        .. Encoding.ASCII.GetBytes($"ply\nformat binary_little_endian 1.0\nelement vertex {mesh.Positions.Length}\n"),
        .. "property float x\nproperty float y\nproperty float z\n"u8,
        .. Encoding.ASCII.GetBytes($"element face {mesh.TriangleCount}\n"),
        .. "property list uchar int vertex_indices\nend_header\n"u8,
        .. Bytes(mesh.Positions.ToArray()),
        .. mesh.Triangles.Chunk(3).SelectMany(triangle => Bytes(triangle).Prepend((byte)3)),
    ]);

    static byte[] Bytes<T>(params T[] numbers) where T : struct => MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();

    static byte[] Id(long id) => [(byte)'L', .. Bytes(id)];

    static byte[] Text(string text) => [(byte)'S', .. Bytes(text.Length), .. Encoding.ASCII.GetBytes(text)];

    static byte[] Deflated(byte[] plain)
    {
        var stored = new MemoryStream();
        using (var stream = new ZLibStream(stored, CompressionLevel.Optimal))
            stream.Write(plain);
        return stored.ToArray();
    }
}
