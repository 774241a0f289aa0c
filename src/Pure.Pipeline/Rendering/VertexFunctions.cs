using System.Numerics;

namespace Pure.Pipeline;

/// <summary>What a vertex function reads and returns, in world coordinates.</summary>
public readonly record struct Vertex
{
    /// <summary>Where it is.</summary>
    public Point3 Position { get; init; }

    /// <summary>Its unit normal: the mesh's own, or else the mean of the faces around it.</summary>
    public Vec3 Normal { get; init; }

    /// <summary>Its first texture coordinates, or zero.</summary>
    public Vector2 TexCoord { get; init; }

    /// <summary>Its colour, or white.</summary>
    public Color Color { get; init; }
}

/// <summary>The programmable vertex stage.</summary>
public static class VertexFunctions
{
    /// <summary>Applies a pure function to every vertex of every instance. It is called from many threads.</summary>
    /// <remarks>If it moves a mesh's vertices and leaves their normals alone, the normals are generated anew.</remarks>
    public static WorldScene MapVertices(
        this WorldScene world, Func<Vertex, Vertex> function, Execution? execution = null) =>
        world with
        {
            Instances = (execution ?? Execution.Default)
                .Map(world.Instances.Length, i => Map(world.Instances[i], function)).Frozen(),
        };

    static Instance Map(Instance instance, Func<Vertex, Vertex> function)
    {
        var (mesh, _, transform) = instance;
        var normals = VertexNormals(mesh);
        var before = mesh.Positions.Select((position, i) => new Vertex
        {
            Position = transform.Apply(Point3.From(position)),
            Normal = transform.ApplyToNormal(normals[i]),
            TexCoord = mesh.TexCoords.IsEmpty ? default : mesh.TexCoords[i],
            Color = mesh.Colors.IsEmpty ? Color.White : mesh.Colors[i],
        }).ToArray();
        var after = Array.ConvertAll(before, vertex => function(vertex));
        bool Changed<T>(Func<Vertex, T> part) => !before.Select(part).SequenceEqual(after.Select(part));

        // Keep the instance's origin, for the sake of precision, and its mirroring, for the sake of the winding.
        var placing = Transform.Scale(transform.Determinant < 0 ? -1 : 1) with { Origin = transform.Origin };
        bool keepsNormals =
            Changed(vertex => vertex.Normal) || (!mesh.Normals.IsEmpty && !Changed(vertex => vertex.Position));
        return instance with
        {
            Transform = placing,
            Mesh = mesh with
            {
                Positions = [.. after.Select(vertex => placing.Apply(vertex.Position - placing.Origin).ToVector3())],
                Normals = keepsNormals ? [.. after.Select(vertex => placing.Apply(vertex.Normal).ToVector3())] : [],
                Tangents = [],
                TexCoords = Changed(vertex => vertex.TexCoord)
                    ? [.. after.Select(vertex => vertex.TexCoord)]
                    : mesh.TexCoords,
                Colors = Changed(vertex => vertex.Color) ? [.. after.Select(vertex => vertex.Color)] : mesh.Colors,
            },
        };
    }

    static Vec3[] VertexNormals(Mesh mesh)
    {
        // The corners' normals are whole numbers, so their sums do not depend on the order of the faces.
        var sums = new Vec3[mesh.Positions.Length];
        var meshlets = mesh.Meshlets();
        var corners = mesh.CornerNormals();
        for (int i = 0; i < 3 * meshlets.Count; i++)
        {
            sums[mesh.Triangulation.VerticesOf(meshlets.TriangleAt(i / 3))[i % 3]] += Vec3.From(
                corners.Corner(i / 3, i % 3));
        }
        return sums;
    }
}
