using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>A face's corner as a place in each of a <see cref="MeshBuilder"/>'s lists, or −1 for none.</summary>
readonly record struct Corner(int Position, int TexCoord = -1, int Normal = -1, int Color = -1);

/// <summary>
/// Makes meshes from files that index each attribute on its own. Add faces and <see cref="Build"/>, once for each
/// material: a mesh gets just the vertices that it uses. Indices must be in range.
/// </summary>
sealed class MeshBuilder(Vector3[] positions)
{
    /// <summary>Past this many vertices at one position a repeat costs less than the search for it.</summary>
    const int LongestSearch = 8;

    // Vertices at one position form a chain, newest first. A stale head fails the test in VertexFor.
    readonly int[] newestAt = new int[positions.Length];
    readonly GrowableArray<Vertex> vertices = new();
    readonly GrowableArray<int> indices = new(), faceSizes = new();
    int faceCount;

    public Vector2[] TexCoords { get; init; } = [];

    public Vector3[] Normals { get; init; } = [];

    public Color[] Colors { get; init; } = [];

    /// <summary>Makes room for a mesh of so many corners, which saves copying.</summary>
    public void Expect(int corners)
    {
        indices.Reserve(corners);

        // Memory that is never touched costs nothing.
        int longestList = Math.Max(positions.Length, Math.Max(TexCoords.Length, Normals.Length));
        vertices.Reserve(Math.Min(corners, 2L * longestList));
    }

    [MethodImpl(Kernel)]
    public void AddFace(params ReadOnlySpan<Corner> corners)
    {
        foreach (var corner in corners)
            indices.Add(VertexFor(corner));
        if (corners.Length > 3)
            faceSizes.AddAt(faceCount, corners.Length, padding: 3);
        faceCount++;
    }

    /// <summary>The faces added since the last call. A corner with no colour is white.</summary>
    public Mesh Build(Topology topology = Topology.Polygons)
    {
        var used = vertices.Span;
        var any = new Corner(-1);
        var stored = new Vector3[used.Length];
        for (int i = 0; i < used.Length; i++)
        {
            var (position, texCoord, normal, color) = used[i].Corner;
            stored[i] = positions[position];
            any = new(0, any.TexCoord & texCoord, any.Normal & normal, any.Color & color);
        }

        faceSizes.PadTo(faceSizes.Count > 0 ? faceCount : 0, 3);
        var mesh = new Mesh(stored.Frozen(), indices.Take().Frozen())
        {
            Topology = topology,
            FaceSizes = faceSizes.Take().Frozen(),
            TexCoords = any.TexCoord < 0 ? [] : Gather(TexCoords, static corner => corner.TexCoord, default),
            Normals = any.Normal < 0 ? [] : Gather(Normals, static corner => corner.Normal, default),
            Colors = any.Color < 0 ? [] : Gather(Colors, static corner => corner.Color, Color.White),
        };
        vertices.Count = faceCount = 0;
        return mesh;
    }

    [MethodImpl(Inline)]
    int VertexFor(Corner corner)
    {
        var known = vertices.Span;
        int newest = newestAt[corner.Position];
        if (newest >= known.Length || known[newest].Corner.Position != corner.Position)
            newest = -1;
        for (int at = newest, tried = 0; at >= 0 && tried < LongestSearch; at = known[at].Older, tried++)
        {
            var seen = known[at].Corner;
            if (seen.TexCoord == corner.TexCoord && seen.Normal == corner.Normal && seen.Color == corner.Color)
                return at;
        }

        vertices.Add(new(corner, newest));
        newestAt[corner.Position] = known.Length;
        return known.Length;
    }

    ImmutableArray<T> Gather<T>(T[] list, Func<Corner, int> placeOf, T absent)
    {
        var used = vertices.Span;
        var values = new T[used.Length];
        for (int i = 0; i < used.Length; i++)
            values[i] = placeOf(used[i].Corner) is >= 0 and var place ? list[place] : absent;
        return values.Frozen();
    }

    readonly record struct Vertex(Corner Corner, int Older);
}
