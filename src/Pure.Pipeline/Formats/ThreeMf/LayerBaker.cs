using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>
/// A face shows one texture, so its layers are baked into one. Where they lie in step, each texel is blended once for
/// all faces. Any other face gets a cell of its own in an atlas.
/// </summary>
sealed class LayerBaker(ReadContext context)
{
    const int MostSharedTextures = 32, AtlasSide = 2048, SmallestCell = 4, LargestCell = 512;

    readonly List<(Layer[] Layers, TextureMap Map)> shared = [];

    /// <summary>Replaces the paint of each corner that has layers by one that has none.</summary>
    public void Flatten(Paint?[] corners, Color bare)
    {
        var irregular = new List<int>();
        for (int first = 0; first < corners.Length; first += 3)
        {
            if (corners[first]?.Layers is not { } own)
                continue;
            Layer[][] face = [own, LayersAt(corners, first, 1), LayersAt(corners, first, 2)];
            var map = own is [{ Texture: { } only }] && face.All(layers => layers[0].IsCovered) ? only.Map
                : AreInStep(face) ? SharedMap(own)
                : null;
            if (map is null)
                irregular.Add(first);
            for (int i = 0; i < 3 && map is not null; i++)
                corners[first + i] = new(Color.White, map, face[i][Array.FindIndex(own, IsTexture)].TexCoord);
        }

        if (irregular.Count > 0)
            BakeAtlas(corners, irregular, bare);
    }

    static bool IsTexture(Layer layer) => layer.Texture is not null;

    static Layer[] LayersAt(Paint?[] corners, int first, int corner) =>
        corners[first + corner]?.Layers is { } own && own.Length == corners[first]!.Value.Layers!.Length
            ? own
            : corners[first]!.Value.Layers!;

    /// <summary>Whether each colour is even, and all textures cover the face and lie alike on it.</summary>
    static bool AreInStep(Layer[][] face)
    {
        int lead = Array.FindIndex(face[0], IsTexture);
        var tiling = face[0][lead].Texture!.Map;
        bool IsInStep(Layer[] corner, int layer) => corner[layer].Texture is { Map: var map }
            ? corner[layer].IsCovered && corner[layer].TexCoord == corner[lead].TexCoord
                && map.WrapU == tiling.WrapU && map.WrapV == tiling.WrapV
            : corner[layer].Color == face[0][layer].Color;
        return face.All(corner => Enumerable.Range(0, corner.Length).All(layer => IsInStep(corner, layer)));
    }

    TextureMap? SharedMap(Layer[] layers)
    {
        layers = Array.ConvertAll(layers, layer => layer with { TexCoord = default });
        var known = shared.Find(each => each.Layers.AsSpan().SequenceEqual(layers)).Map;
        if (known is not null || shared.Count == MostSharedTextures)
            return known;
        TextureMap[] maps = [.. layers.Where(IsTexture).Select(layer => layer.Texture!.Map)];
        int width = maps.Max(map => map.Texture.Width), height = maps.Max(map => map.Texture.Height);
        var texture = context.PaintTexture(width, height, (x, y) =>
        {
            var here = default(LayerBuffer);
            for (int i = 0; i < layers.Length; i++)
                here[i] = layers[i] with { TexCoord = new((x + 0.5f) / width, (y + 0.5f) / height) };
            return Layer.Blend(here[..layers.Length], Color.White).ToRgba();
        });
        shared.Add((layers, maps[0] with { Texture = texture }));
        return shared[^1].Map;
    }

    /// <summary>A face takes the top left half of its cell, and runs on past its edges to fill the rest.</summary>
    void BakeAtlas(Paint?[] corners, List<int> faces, Color bare)
    {
        int columns = (int)Math.Ceiling(Math.Sqrt(faces.Count)), rows = (faces.Count + columns - 1) / columns;
        int cell = Math.Clamp(AtlasSide / columns, SmallestCell, LargestCell);
        int border = Math.Max(1, cell / 32), inner = cell - 2 * border;
        var texture = context.PaintTexture(columns * cell, rows * cell, (x, y) =>
        {
            int first = faces[Math.Min(y / cell * columns + x / cell, faces.Count - 1)];
            float second = Math.Max(0, (x % cell + 0.5f - border) / inner);
            float third = Math.Max(0, (y % cell + 0.5f - border) / inner);
            float overshoot = Math.Max(1, second + third);
            return BlendWithin(corners, first, second / overshoot, third / overshoot, bare).ToRgba();
        });

        // The mipmaps of small cells would mix the faces.
        var map = new TextureMap(texture) { Filter = border > 1 ? TextureFilter.Trilinear : TextureFilter.Bilinear };
        var size = new Vector2(columns * cell, rows * cell);
        for (int i = 0; i < faces.Count; i++)
        {
            var origin = new Vector2(i % columns * cell + border, i / columns * cell + border);
            corners[faces[i]] = new(Color.White, map, origin / size);
            corners[faces[i] + 1] = new(Color.White, map, (origin + new Vector2(inner, 0)) / size);
            corners[faces[i] + 2] = new(Color.White, map, (origin + new Vector2(0, inner)) / size);
        }
    }

    /// <summary>The colour within a face, at the given weights of its second and third corner.</summary>
    static Color BlendWithin(Paint?[] corners, int first, float second, float third, Color bare)
    {
        Layer[] a = LayersAt(corners, first, 0), b = LayersAt(corners, first, 1), c = LayersAt(corners, first, 2);
        Vector4 Mix(Vector4 p, Vector4 q, Vector4 r) => p + (q - p) * second + (r - p) * third;
        var layers = default(LayerBuffer);
        for (int i = 0; i < a.Length; i++)
        {
            var place = Mix(new(a[i].TexCoord, 0, 0), new(b[i].TexCoord, 0, 0), new(c[i].TexCoord, 0, 0));
            var color = Mix(a[i].Color.ToVector4(), b[i].Color.ToVector4(), c[i].Color.ToVector4());
            layers[i] = a[i] with { TexCoord = new(place.X, place.Y), Color = Color.From(color) };
        }

        return Layer.Blend(layers[..a.Length], bare);
    }

    [InlineArray(Layer.Most)]
    struct LayerBuffer
    {
        Layer lowest;
    }
}
