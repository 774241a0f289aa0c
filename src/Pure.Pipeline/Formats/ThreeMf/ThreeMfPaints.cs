using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>What one entry of a property group gives a corner of a triangle.</summary>
readonly record struct Paint(Color Color, TextureMap? Map = null, Vector2 TexCoord = default, string Name = "")
{
    /// <summary>Whether this is a base material, rather than a colour or a texture.</summary>
    public bool IsBase { get; init; }

    /// <summary>Layers with a texture among them, until <see cref="LayerBaker"/> has made them one map.</summary>
    public Layer[]? Layers { get; init; }
}

/// <summary>The property groups of one part: base materials, colours, texture coordinates and their mixtures.</summary>
sealed class ThreeMfPaints(Func<string, Texture?> loadTexture, ReadContext context)
{
    readonly Dictionary<int, Paint[]> groups = [];
    readonly Dictionary<int, TiledTexture?> maps = [];

    public bool HasLayers => maps.Count > 0;

    public LayerBaker Baker { get; } = new(context);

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

    TiledTexture? ReadMap(XmlCursor xml)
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
        if (loadTexture(xml.Required("path")) is not { } texture)
            return null;
        bool Ends(string attribute) => xml.Text(attribute)?.ToUpperInvariant() == "NONE";
        var map = new TextureMap(texture) { WrapU = Wrap("tilestyleu"), WrapV = Wrap("tilestylev"), Filter = filter };
        return new(map, Ends("tilestyleu"), Ends("tilestylev"));
    }

    IEnumerable<Paint> TexCoords(XmlCursor xml)
    {
        if (!maps.TryGetValue(xml.RequiredWhole("texid"), out var map))
            context.Warn($"{xml.Where}: there is no texture {xml.RequiredWhole("texid")}");
        foreach (var entry in xml.Children("tex2coord"))
        {
            double u = 0, v = 0;
            while (entry.NextAttribute())
            {
                if (entry.Is("u"))
                    u = entry.Number();
                else if (entry.Is("v"))
                    v = entry.Number();
            }

            yield return map is null
                ? new(Material.Default.Color)
                : new(Color.White) { Layers = [new(Color.White, map, new((float)u, (float)(1 - v)))] };
        }
    }

    IEnumerable<Paint> Composites(XmlCursor xml)
    {
        int group = xml.RequiredWhole("matid");
        int[] indices = xml.Wholes("matindices");
        foreach (var entry in xml.Children("composite"))
        {
            var mix = Material.Default.Color;
            double total = 0;
            double[] shares = entry.Numbers("values");
            for (int i = 0; i < Math.Min(shares.Length, indices.Length); i++)
            {
                if (!(shares[i] > 0) || Find(group, indices[i]) is not { } paint)
                    continue;
                total += shares[i];
                mix = mix.Lerp(paint.Color, shares[i] / total);
            }

            yield return new(mix with { A = 1 }) { IsBase = true };
        }
    }

    IEnumerable<Paint> Layered(XmlCursor xml)
    {
        int[] layerGroups = xml.Wholes("pids");
        string[] methods = xml.Words("blendmethods");
        if (layerGroups.Length > Layer.Most)
            context.Warn($"only the lowest {Layer.Most} layers of a material are drawn");
        foreach (var entry in xml.Children("multi"))
        {
            int[] indices = entry.Wholes("pindices");
            var layers = new Layer[Math.Min(layerGroups.Length, Layer.Most)];
            for (int i = 0; i < layers.Length; i++)
            {
                var paint = Find(layerGroups[i], indices.ElementAtOrDefault(i))
                    ?? new(i == 0 ? Material.Default.Color : Color.Transparent);
                string? method = methods.ElementAtOrDefault(i - 1);
                layers[i] = (paint.Layers?[0] ?? new(paint.Color)) with
                {
                    IsBase = paint.IsBase,
                    Multiplies = "multiply".Equals(method, StringComparison.OrdinalIgnoreCase),
                };
            }

            yield return Array.Exists(layers, layer => layer.Texture is not null)
                ? new(Color.White) { Layers = layers }
                : new(layers.Length > 0 ? Layer.Blend(layers, Color.White) : Material.Default.Color);
        }
    }
}
