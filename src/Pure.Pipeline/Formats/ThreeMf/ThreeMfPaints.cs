using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>What one entry of a property group gives a corner of a triangle.</summary>
readonly record struct Paint(Color Color, TextureMap? Map = null, Vector2 TexCoord = default, string Name = "")
{
    /// <summary>Whether this is a base material, rather than a colour or a texture.</summary>
    public bool IsBase { get; init; }
}

/// <summary>The property groups of one part: base materials, colours, texture coordinates and their mixtures.</summary>
sealed class ThreeMfPaints(Func<string, Texture?> loadTexture, ReadContext context)
{
    const int MostLayers = 16;

    readonly Dictionary<int, Paint[]> groups = [];
    readonly Dictionary<int, TextureMap?> maps = [];
    long bakedPixels;

    /// <summary>Reads the resource at the cursor if it is a group or a texture.</summary>
    public void Add(XmlCursor xml)
    {
        if (xml.Is("texture2d"))
            maps[xml.RequiredWhole("id")] = ReadMap(xml);
        else if (xml.Whole("id") is { } id && ReadGroup(xml) is { } group)
            groups[id] = [.. group];
    }

    /// <summary>An entry of a group; or null, with a warning if a group was named.</summary>
    public Paint? Find(int group, int index)
    {
        if (groups.TryGetValue(group, out var paints) && (uint)index < paints.Length)
            return paints[index];
        if (group >= 0)
            context.Warn($"property group {group} is missing or too short, so some faces have no colour");
        return null;
    }

    IEnumerable<Paint>? ReadGroup(XmlCursor xml) =>
        xml.Is("basematerials") ? xml.Children("base").Select(BaseMaterial)
        : xml.Is("colorgroup") ? xml.Children("color").Select(entry => new Paint(ColorOf(entry, "color")))
        : xml.Is("texture2dgroup") ? TexCoords(xml)
        : xml.Is("compositematerials") ? Composites(xml)
        : xml.Is("multiproperties") ? Layered(xml)
        : null;

    /// <summary>Some CAD programs write an alpha of 0 for every solid.</summary>
    Paint BaseMaterial(XmlCursor xml)
    {
        var color = ColorOf(xml, "displaycolor");
        return new(color.A == 0 ? color with { A = 1 } : color, Name: xml.Text("name") ?? "") { IsBase = true };
    }

    Color ColorOf(XmlCursor xml, string attribute) => Color.Parse(xml.Text(attribute) ?? "").IfFail(_ =>
    {
        context.Warn($"{Wording.Quote(xml.Text(attribute) ?? "")} is not a colour");
        return Material.Default.Color;
    });

    TextureMap? ReadMap(XmlCursor xml)
    {
        TextureWrap Wrap(string attribute) => xml.Text(attribute)?.ToUpperInvariant() switch
        {
            "MIRROR" => TextureWrap.Mirror,
            "CLAMP" or "NONE" => TextureWrap.Clamp,
            _ => TextureWrap.Repeat,
        };
        var filter = xml.Text("filter")?.ToUpperInvariant() == "NEAREST"
            ? TextureFilter.Nearest
            : TextureFilter.Trilinear;
        return loadTexture(xml.Required("path")) is { } texture
            ? new(texture) { WrapU = Wrap("tilestyleu"), WrapV = Wrap("tilestylev"), Filter = filter }
            : null;
    }

    IEnumerable<Paint> TexCoords(XmlCursor xml)
    {
        if (!maps.TryGetValue(xml.RequiredWhole("texid"), out var map))
            context.Warn($"{xml.Where}: there is no texture {xml.RequiredWhole("texid")}");
        foreach (var entry in xml.Children("tex2coord"))
        {
            double u = 0, v = 0;
            while (entry.NextAttribute())
                (u, v) = entry.Is("u") ? (entry.Number(), v) : entry.Is("v") ? (u, entry.Number()) : (u, v);
            yield return map is null
                ? new(Material.Default.Color)
                : new(Color.White, map, new((float)u, (float)(1 - v)));
        }
    }

    IEnumerable<Paint> Composites(XmlCursor xml)
    {
        var (group, indices) = (xml.RequiredWhole("matid"), xml.Wholes("matindices"));
        foreach (var entry in xml.Children("composite"))
        {
            var (mix, total, shares) = (Material.Default.Color, 0.0, entry.Numbers("values"));
            for (int i = 0; i < Math.Min(shares.Length, indices.Length); i++)
            {
                if (shares[i] > 0 && Find(group, indices[i]) is { } paint)
                    mix = mix.Lerp(paint.Color, shares[i] / (total += shares[i]));
            }

            yield return new(mix);
        }
    }

    IEnumerable<Paint> Layered(XmlCursor xml)
    {
        var (layers, methods) = (xml.Wholes("pids"), xml.Words("blendmethods"));
        var baked = new Dictionary<TextureMap, TextureMap>(ReferenceEqualityComparer.Instance);
        foreach (var entry in xml.Children("multi"))
        {
            var (paint, indices) = (new Paint(Color.White), entry.Wholes("pindices"));
            for (int layer = 0; layer < Math.Min(layers.Length, MostLayers); layer++)
            {
                string method = methods.ElementAtOrDefault(layer - 1) ?? "mix";
                bool multiplies = method.Equals("multiply", StringComparison.OrdinalIgnoreCase);
                if (Find(layers[layer], indices.ElementAtOrDefault(layer)) is { } over)
                    paint = layer == 0 ? over : Laid(over, paint, multiplies, baked);
            }

            yield return paint;
        }
    }

    /// <summary>A face shows one texture, so one that lets a colour show through is baked over that colour.</summary>
    Paint Laid(Paint over, Paint under, bool multiplies, Dictionary<TextureMap, TextureMap> baked)
    {
        if (over.Map is not { } map)
        {
            var color = multiplies ? under.Color * over.Color : under.Color.Lerp(over.Color, over.Color.A);
            bool hides = !multiplies && over.Color.A == 1;
            return under with { Color = color with { A = under.Color.A }, Map = hides ? null : under.Map };
        }

        if (under.Map is not null)
            context.Warn("of several layers of texture only the top one is drawn");
        if (multiplies)
            return over with { Color = under.Color };
        if (!baked.TryGetValue(map, out var flattened))
        {
            var picture = map.Texture.Picture;
            context.Limits.CheckTexturePixels(bakedPixels += (long)picture.Width * picture.Height);
            flattened = baked[map] = map with { Texture = new(picture.Over(under.Color with { A = 1 })) };
        }

        return over with { Map = flattened };
    }
}
