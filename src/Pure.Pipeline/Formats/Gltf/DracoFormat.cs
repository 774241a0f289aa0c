using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Draco;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A Draco stream as a file by itself: one mesh or point cloud, with no material.</summary>
static class DracoFormat
{
    public static ModelFormat Format { get; } =
        new("draco", [".drc"], source => DracoDecoder.Recognizes(source.Head), Read);

    static Model Read(Source source, ReadContext context)
    {
        long bytesTaken = 0;
        void Reserve(long bytes) => context.Limits.CheckUnzippedBytes(Interlocked.Add(ref bytesTaken, bytes));
        var geometry = DracoDecoder.Decode(source.Bytes, context.Limits, Reserve, context.Execution);
        ImmutableArray<T> Values<T>(DracoSemantic semantic) where T : unmanaged =>
            Find(geometry, semantic) is { } found && found.Components * sizeof(float) == Unsafe.SizeOf<T>()
                ? [.. MemoryMarshal.Cast<float, T>(found.Values)]
                : [];

        var positions = Values<Vector3>(DracoSemantic.Position);
        if (positions.IsEmpty || geometry.Triangles is [])
            throw BadFileException.NothingToDraw();
        var mesh = new Mesh(positions, (geometry.Triangles ?? [.. Enumerable.Range(0, positions.Length)]).Frozen())
        {
            Topology = geometry.Triangles is null ? Topology.Points : Topology.Polygons,
            Normals = Values<Vector3>(DracoSemantic.Normal),
            TexCoords = ImmutableArray.CreateRange(
                Values<Vector2>(DracoSemantic.TexCoord), uv => FileTexCoords.From(uv.X, uv.Y)),
            Colors = Find(geometry, DracoSemantic.Color) is { Components: 3 or 4 } colors ? ColorsOf(colors) : [],
        };
        return new(FlatScene.Of(FlatScene.Place(mesh, material: null, new(), context)));
    }

    static DracoAttribute? Find(DracoGeometry geometry, DracoSemantic semantic) =>
        Array.Find(geometry.Attributes, attribute => attribute.Semantic == semantic);

    /// <summary>They are sRGB, as in the PLY files that such streams are made from.</summary>
    static ImmutableArray<Color> ColorsOf(DracoAttribute attribute)
    {
        float unit = attribute.Type == DracoType.UInt16 && attribute.Values.Max() > 255 ? 1 / 257f : 1;
        var colors = new Color[attribute.Values.Length / attribute.Components];
        for (int point = 0; point < colors.Length; point++)
        {
            var raw = attribute.Values.AsSpan(point * attribute.Components, attribute.Components);
            float alpha = raw.Length > 3 ? raw[3] : float.NaN;
            colors[point] = new(raw[0] * unit, raw[1] * unit, raw[2] * unit, alpha * unit);
        }

        return FileColors.Decode(colors).Frozen();
    }
}
