using System.Numerics;
using System.Runtime.InteropServices;

namespace Pure.Benchmarks;

/// <summary>Writes generated meshes as the files that a scanner would give.</summary>
static class MeshFiles
{
    public static void WriteStl(Mesh mesh, string path)
    {
        using var file = new BinaryWriter(File.Create(path));
        file.Write(new byte[80]);
        file.Write(mesh.TriangleCount);
        foreach (int[] triangle in mesh.Triangles.Chunk(3))
        {
            var (a, b, c) = (mesh.Positions[triangle[0]], mesh.Positions[triangle[1]], mesh.Positions[triangle[2]]);
            file.Write(MemoryMarshal.AsBytes([Vector3.Normalize(Vector3.Cross(b - a, c - a)), a, b, c]));
            file.Write((ushort)0);
        }
    }

    public static void WriteObj(Mesh mesh, string path) => File.WriteAllLines(path, Enumerable.Concat(
        mesh.Positions.Select(p => $"v {p.X:F6} {p.Y:F6} {p.Z:F6}"),
        mesh.Triangles.Chunk(3).Select(t => $"f {t[0] + 1} {t[1] + 1} {t[2] + 1}")));
}
