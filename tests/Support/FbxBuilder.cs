using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Pure.Tests;

/// <summary>Writes small FBX files. Node 1 draws geometry 2, which is a triangle on the X and Y axes.</summary>
static class FbxBuilder
{
    public const long Second = 46_186_158_000;

    public const string Triangle = """
        Vertices: *9 { a: 0,0,0, 1,0,0, 0,1,0 }
        PolygonVertexIndex: *3 { a: 0,1,-3 }
        """;

    /// <summary>Makes geometry 2 a skin on a second node, 3, and gives it a blend shape with the slider 7.</summary>
    public const string Deformers = """
        Model: 3, "Model::Bone", "LimbNode" { Properties70: { P: "Lcl Translation", "", "", "", 0,0,5 } }
        Deformer: 4, "Deformer::", "Skin" { }
        Deformer: 5, "SubDeformer::", "Cluster" {
            Indexes: *1 { a: 1 } Weights: *1 { a: 1 } Transform: *16 { a: 1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,-2,1 }
        }
        Deformer: 6, "Deformer::", "BlendShape" { }
        Deformer: 7, "SubDeformer::Rise", "BlendShapeChannel" { DeformPercent: 50 }
        Geometry: 8, "Geometry::Rise", "Shape" { Indexes: *1 { a: 2 } Vertices: *3 { a: 0,4,0 } }
        """;

    public const string DeformerLinks = "4>2 5>4 3>5 6>2 7>6 8>7";

    /// <param name="node">The properties of node 1.</param>
    /// <param name="mesh">The records of geometry 2.</param>
    /// <param name="objects">Further objects.</param>
    /// <param name="links">Further connections, as <c>member>owner</c> or <c>member>owner>Some_Property</c>.</param>
    /// <param name="settings">The global properties.</param>
    public static string Text(
        string node = "", string mesh = Triangle, string objects = "", string links = "", string settings = "") => $$"""
        ; FBX 7.4.0 project file
        FBXHeaderExtension: { FBXVersion: 7400 }
        GlobalSettings: { Properties70: { {{settings}} } }
        Objects: {
            Model: 1, "Model::Würfel", "Mesh" { Properties70: { {{node}} } }
            Geometry: 2, "Geometry::", "Mesh" { {{mesh}} }
            {{objects}}
        }
        Connections: { {{string.Join('\n', $"2>1 {links}".Trim().Split(' ').Select(Connection))}} }
        """;

    public static string P(string name, string values) => $"P: \"{name}\", \"\", \"\", \"\", {values}\n";

    /// <summary>Stack 20, of two seconds, whose curve node 22 has a curve of two keys and the given flags.</summary>
    public static string Stack(string from, string to, int flags = 4, long start = 0) => $$"""
        AnimationStack: 20, "AnimStack::Walk", "" {
            Properties70: { {{P("LocalStart", $"{start}")}} {{P("LocalStop", $"{start + 2 * Second}")}} }
        }
        AnimationLayer: 21, "AnimLayer::", "" { }
        AnimationCurveNode: 22, "AnimCurveNode::", "" { }
        AnimationCurve: 23, "AnimCurve::", "" {
            KeyTime: *2 { a: {{start}},{{start + 2 * Second}} } KeyValueFloat: *2 { a: {{from}},{{to}} }
            KeyAttrFlags: *1 { a: {{flags}} } KeyAttrDataFloat: *4 { a: 0,0,0,0 } KeyAttrRefCount: *1 { a: 2 }
        }
        """;

    /// <summary>The triangle as a binary file, with so many unused points at the origin.</summary>
    public static byte[] Binary(int version, bool deflates, int unused = 0)
    {
        var file = new List<byte>([.. "Kaydara FBX Binary  \0\u001a\0"u8, .. BitConverter.GetBytes(version)]);
        int wordSize = version >= 7500 ? 8 : 4;
        byte[] Word(long value) => BitConverter.GetBytes(value)[..wordSize];
        void Record(string name, byte[][] values, params Action[] children)
        {
            int start = file.Count;
            file.AddRange([.. Word(0), .. Word(values.Length), .. Word(values.Sum(value => value.Length))]);
            file.AddRange([(byte)name.Length, .. Encoding.ASCII.GetBytes(name), .. values.SelectMany(value => value)]);
            Array.ForEach(children, child => child());
            file.AddRange(new byte[children.Length > 0 ? 3 * wordSize + 1 : 0]);
            Word(file.Count).CopyTo(CollectionsMarshal.AsSpan(file)[start..]);
        }

        byte[] Id(long id) => [(byte)'L', .. BitConverter.GetBytes(id)];
        byte[] Name(string text) =>
            [(byte)'S', .. BitConverter.GetBytes(text.Length), .. Encoding.ASCII.GetBytes(text)];
        double[] points = [0, 0, 0, 1, 0, 0, 0, 1, 0, .. new double[3 * unused]];
        Record("Objects", [],
            () => Record("Model", [Id(1), Name("Sail\0\u0001Model"), Name("Mesh")]),
            () => Record("Geometry", [Id(2), Name(""), Name("Mesh")],
                () => Record("Vertices", [Numbers('d', points, deflates)]),
                () => Record("PolygonVertexIndex", [Numbers('i', [0, 1, -3], deflates)])));
        Record("Connections", [], () => Record("C", [Name("OO"), Id(2), Id(1)]));
        return [.. file, .. new byte[3 * wordSize + 1]];
    }

    static byte[] Numbers<T>(char type, T[] numbers, bool deflates) where T : struct
    {
        var stored = new MemoryStream();
        using (Stream stream = deflates ? new ZLibStream(stored, CompressionLevel.Optimal) : stored)
            stream.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
        int[] header = [numbers.Length, deflates ? 1 : 0, stored.ToArray().Length];
        return [(byte)type, .. header.SelectMany(BitConverter.GetBytes), .. stored.ToArray()];
    }

    static string Connection(string link) => link.Split('>') is [var member, var owner, var property]
        ? $"C: \"OP\", {member}, {owner}, \"{property.Replace('_', ' ')}\""
        : $"C: \"OO\", {link.Replace('>', ',')}";
}
