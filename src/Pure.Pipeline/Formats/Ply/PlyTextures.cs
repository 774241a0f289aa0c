using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Ply;

/// <summary>
/// Textures as MeshLab adds them to PLY: files named in comments, and perhaps for each face the number of one and
/// coordinates at its corners.
/// </summary>
sealed class PlyTextures(List<string> files, ReadContext context)
{
    const int None = -1;

    readonly GrowableArray<Vector2> texCoords = new();
    readonly GrowableArray<Placing> placings = new();
    bool hasMisfits, hasUnnamed;

    public void AddFace(int polygon, int corners, ReadOnlySpan<double> numbers, int texture)
    {
        hasMisfits |= !numbers.IsEmpty && numbers.Length != 2 * corners;
        hasUnnamed |= texture >= Math.Max(1, files.Count);
        if (numbers.Length != 2 * corners)
            return;
        texture = texture >= 0 && texture < files.Count ? texture : None;
        placings.AddAt(polygon, new(texture, texCoords.Count), padding: new(None, None));
        for (int i = 0; i < numbers.Length; i += 2)
            texCoords.Add(FileTexCoords.From(numbers[i], numbers[i + 1]));
    }

    /// <summary>The draft's meshes as nodes, with the polygons parted by texture.</summary>
    public Node[] Dress(MeshDraft draft)
    {
        if (hasMisfits)
            context.Warn("ignored lists of texture coordinates that do not have two for each corner");
        if (hasUnnamed)
            context.Warn("some faces have the number of a texture that no 'TextureFile' comment names");
        if (files.Count > 1)
            context.PreloadTextures(files.ConvertAll(file => (context, file)));
        var nodes = new List<Node>();
        foreach (var mesh in draft.Build())
        {
            if (mesh.Topology == Topology.Polygons && placings.Count > 0)
                nodes.AddRange(Parted(mesh).Select(part => Textured(part.Mesh, part.Texture, draft)));
            else
                nodes.Add(Textured(mesh, files.Count > 0 ? 0 : None, draft));
        }

        return [.. nodes];
    }

    Node Textured(Mesh mesh, int number, MeshDraft draft)
    {
        if (number != None && mesh.TexCoords.IsEmpty)
            context.Warn($"there are no coordinates for the texture {Wording.Quote(files[number])}");
        if (number == None || mesh.TexCoords.IsEmpty || context.LoadTexture(files[number]) is not { } texture)
            return draft.Place(mesh);

        // Such colours are a default or a coarse copy of the texture, and would only darken it.
        if (!FileColors.AreAlike(mesh.Colors.AsSpan()) || !FileColors.AreAlike(mesh.FaceColors.AsSpan()))
            context.Warn("the texture is drawn in place of the colours of vertices and faces");
        return draft.Place(mesh with { Colors = [], FaceColors = [] }, new() { ColorMap = new(texture) });
    }

    IEnumerable<(Mesh Mesh, int Texture)> Parted(Mesh mesh)
    {
        placings.PadTo(mesh.FaceCount, new(None, None));
        var starts = new int[mesh.FaceCount + 1];
        for (int face = 0; face < mesh.FaceCount; face++)
            starts[face + 1] = starts[face] + (mesh.FaceSizes.IsEmpty ? 3 : mesh.FaceSizes[face]);

        var (distinct, numbers) = Distinct();
        var builder = new MeshBuilder([.. mesh.Positions])
        {
            TexCoords = distinct,
            Normals = [.. mesh.Normals],
            Colors = [.. mesh.Colors],
        };
        var corners = new GrowableArray<Corner>();
        foreach (var faces in Enumerable.Range(0, mesh.FaceCount).GroupBy(face => placings[face].Texture))
        {
            foreach (int face in faces)
            {
                corners.Count = 0;
                foreach (int vertex in mesh.Indices.AsSpan(starts[face]..starts[face + 1]))
                {
                    int texCoord = placings[face].Start == None ? None : numbers[placings[face].Start + corners.Count];
                    int normal = mesh.Normals.IsEmpty ? None : vertex, color = mesh.Colors.IsEmpty ? None : vertex;
                    corners.Add(new(vertex, texCoord, normal, color));
                }

                builder.AddFace(corners.Span);
            }

            ImmutableArray<Color> colors =
                mesh.FaceColors.IsEmpty ? [] : [.. faces.Select(face => mesh.FaceColors[face])];
            yield return (builder.Build() with { FaceColors = colors }, faces.Key);
        }
    }

    /// <summary>Corners that agree on their coordinates must share them if they are to share a vertex.</summary>
    (Vector2[] Distinct, int[] Numbers) Distinct()
    {
        var welder = new Welder(texCoords.Count / 4);
        var numbers = new int[texCoords.Count];
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = welder.NumberOf(new(texCoords[i], 0));
        return (Array.ConvertAll(welder.Positions.Take(), place => new Vector2(place.X, place.Y)), numbers);
    }

    /// <summary>A polygon's texture and the place of its first coordinates.</summary>
    readonly record struct Placing(int Texture, int Start);
}
