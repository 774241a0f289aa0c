using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>The statements of one <c>newmtl</c>, and the material that they come to.</summary>
/// <param name="name">The material's name.</param>
/// <param name="isLinear">Whether colours are amounts of light, as Blender writes them, and not sRGB.</param>
/// <param name="context">That of the MTL file.</param>
sealed class MtlEntry(string name, bool isLinear, ReadContext context)
{
    /// <summary>A colour up to this is one that is too bright. Beyond it, it runs from 0 to 255.</summary>
    const double Overbright = 10;

    /// <summary>MTL has no word for it.</summary>
    const double SheenRoughness = 0.5;

    readonly Dictionary<string, double[]> numbers = [];
    readonly Dictionary<string, MtlMap> maps = [];
    readonly List<string> unused = [];
    string ambientFile = "";

    public string Name => name;

    public Material Material => field ??= ToMaterial();

    public static List<MtlEntry> ReadAll(Source source, ReadContext context)
    {
        if (!source.LooksLikeText())
            throw new InvalidDataException("it is not text");
        var entries = new List<MtlEntry>();
        bool fromBlender = source.TextHead.StartsWith("# Blender"u8);
        for (var cursor = source.Cursor(); cursor.HasMore(); cursor.SkipLine())
        {
            string keyword = cursor.Keyword();
            if (keyword == "newmtl")
                entries.Add(new(cursor.RestOfLine(), fromBlender, context));
            else if (entries.Count > 0)
                entries[^1].Read(keyword, ref cursor);
        }

        return entries;
    }

    public static string WithoutComment(string text) =>
        text.Replace('\t', ' ').IndexOf(" #", StringComparison.Ordinal) is >= 0 and var at
            ? text[..at].TrimEnd()
            : text;

    public void ListTextures(List<(ReadContext, string)> textures)
    {
        foreach (var map in maps.Values)
            textures.AddRange(map.FilesIn(context).Select(file => (context, file)));
    }

    void Read(string keyword, ref TextCursor cursor)
    {
        switch (keyword)
        {
            case "kd" or "ks" or "ke" or "ns" or "d" or "tr" or "illum" or "pr" or "pm" or "pc" or "pcr":
            case "ka" or "ni" or "tf" or "kt" or "ps" or "aniso" or "anisor":
                ReadNumbers(keyword, ref cursor);
                break;
            case "map_kd" or "map_ks" or "map_ke" or "map_d" or "map_pr" or "map_pm" or "norm" or "bump" or "map_bump":
            case "map_ps":
                if (MtlMap.Read(ref cursor, context) is { File.Length: > 0 } map)
                    maps[keyword == "map_bump" ? "bump" : keyword] = map;
                break;
            case "map_ka":
                ambientFile = MtlMap.Read(ref cursor, context).File;
                break;

            // It belongs to the reflection map, which has a warning of its own.
            case "sharpness":
                break;
            default:
                if (!cursor.TryNumber(out double value) || value != 0)
                    unused.Add($"ignored the statement {Wording.Quote(keyword)}");
                break;
        }
    }

    void ReadNumbers(string keyword, ref TextCursor cursor)
    {
        bool isXyz = cursor.Take("xyz"u8);
        cursor.Take("-halo"u8);
        if (!cursor.TryNumber(out double first) || !double.IsFinite(first))
        {
            unused.Add($"ignored the {Wording.Quote(keyword)} of {Wording.Quote(name)}, which is not a number");
            return;
        }

        double second = cursor.TryNumber(out double next) && double.IsFinite(next) ? next : first;
        double third = cursor.TryNumber(out next) && double.IsFinite(next) ? next : first;
        numbers[keyword] = isXyz ? FromXyz(first, second, third) : [first, second, third];
    }

    double[] FromXyz(double x, double y, double z) => Array.ConvertAll(
        [
            3.2406 * x - 1.5372 * y - 0.4986 * z,
            1.8758 * y - 0.9689 * x + 0.0415 * z,
            0.0557 * x - 0.2040 * y + 1.0570 * z,
        ],
        light => isLinear ? light : Srgb.FromLinear(Math.Min(light, 1)));

    Material ToMaterial()
    {
        unused.ForEach(context.Warn);
        WarnOfAmbient();
        var colorMap = Map("map_kd");
        var opacityMap = Map("map_d");
        var emissionMap = Map("map_ke");
        bool hasAlpha = opacityMap is not null || (colorMap is not null && MtlTextures.CutsOut(colorMap, context));
        string bumps = maps.ContainsKey("norm") ? "norm" : "bump";
        var material = new Material
        {
            Name = name,
            Color = Diffuse(colorMap) with { A = (float)Opacity() },
            ColorMap = opacityMap is null ? colorMap : MtlTextures.WithOpacity(colorMap, opacityMap, context),
            AlphaMode = hasAlpha ? AlphaMode.Blend : AlphaMode.Auto,
            Finish = ToFinish(textured: colorMap is not null),
            Emission = Tint("ke", emissionMap) ?? Color.Black,
            EmissionMap = emissionMap,
            NormalMap = Map(bumps) is { } map ? MtlTextures.AsNormals(map, context) : null,
            NormalScale = maps.GetValueOrDefault(bumps)?.BumpScale ?? 1,
            Clearcoat = Share("pc") is > 0 and var strength ? new(strength, Share("pcr") ?? 0) : null,
            Sheen = ToSheen(),
            Anisotropy = Share("aniso") is > 0 and var stretch
                ? new(stretch) { Rotation = 360 * (Share("anisor") ?? 0) }
                : null,
        };
        return new MtlGlass(Tint("tf", null) ?? Tint("kt", null), Number("ni"), Number("illum"), Opacity())
            .Applied(material);
    }

    /// <summary>A grey beside a texture is an exporter's placeholder. No surface reflects more than all.</summary>
    Color Diffuse(TextureMap? map)
    {
        var color = Tint("kd", map) ?? Color.FromSrgb(0.8, 0.8, 0.8);
        if (map is not null && Vector3.Distance(Hue("kd"), Vector3.One) < 0.01f)
            return Color.White;
        return map is null && maps.ContainsKey("map_kd") && color == Color.Black
            ? Material.Default.Color
            : Color.Of(Vector3.Min(color.Rgb, Vector3.One));
    }

    Sheen? ToSheen() => Map("map_ps") is { } map ? new(Color.White, SheenRoughness) { ColorMap = map }
        : Share("ps") is > 0 and var strength ? new(Color.Gray(strength), SheenRoughness)
        : null;

    /// <summary>Exporters write an ambient colour by rote, so only one that would show is a loss.</summary>
    void WarnOfAmbient()
    {
        bool hasOwnHue = !IsNear(Hue("ka"), Vector3.One) && !IsNear(Hue("ka"), Hue("kd"));
        bool hasOwnMap = ambientFile.Length > 0 && ambientFile != maps.GetValueOrDefault("map_kd")?.File;
        if (hasOwnHue || hasOwnMap)
            context.Warn($"ignored the ambient colour of {Wording.Quote(name)}: it follows the diffuse colour");
    }

    static bool IsNear(Vector3 hue, Vector3 other) => Vector3.Distance(hue, other) < 0.05f;

    /// <summary>A colour at full brightness. Black counts as white.</summary>
    Vector3 Hue(string keyword) =>
        numbers.GetValueOrDefault(keyword) is [var r, var g, var b] && Math.Max(r, Math.Max(g, b)) is > 0 and var most
            ? new Vec3(r / most, g / most, b / most).ToVector3()
            : Vector3.One;

    Finish ToFinish(bool textured)
    {
        var roughnessMap = Map("map_pr");
        var metalMap = Map("map_pm");
        var specularMap = Map("map_ks");
        if ((Share("pr") ?? Share("pm")) is not null || (roughnessMap ?? metalMap) is not null)
        {
            double metallic = metalMap is null ? Share("pm") ?? 0 : 1;
            double roughness = roughnessMap is null ? Share("pr") ?? 0.5 : 1;
            var packed = MtlTextures.Packed(roughnessMap, metalMap, context);
            return new Finish.MetallicRoughness(metallic, roughness) { Map = packed };
        }

        if (Number("illum") is 0 && textured)
            return new Finish.Unlit();

        // An exponent of 0 would make the whole surface one highlight, and those who write it mean none.
        double shininess = Number("ns") ?? 32;
        return Number("illum") is 0 or 1 || shininess < 1
            ? new Finish.Phong(Color.Black, 1)
            : new Finish.Phong(Tint("ks", specularMap) ?? Color.Black, Math.Min(shininess, 1024)) { Map = specularMap };
    }

    /// <summary>Exporters disagree on which end of the scale is opaque, but none means invisible.</summary>
    double Opacity()
    {
        if (Share("d") is 0)
            context.Warn($"the material {Wording.Quote(name)} would be invisible with 'd 0', and is drawn opaque");
        return (Share("d") ?? 1 - Share("tr")) is > 0 and var opacity ? opacity : 1;
    }

    /// <summary>A colour that multiplies a map. Black would blot the map out, so it counts as white.</summary>
    Color? Tint(string keyword, TextureMap? map)
    {
        if (numbers.GetValueOrDefault(keyword) is not [var r, var g, var b])
            return map is null ? null : Color.White;
        double brightest = Math.Max(r, Math.Max(g, b)), full = brightest > Overbright && keyword != "ke" ? 255 : 1;
        float Light(double value) =>
            (float)(isLinear || value > full
                ? Math.Clamp(value / full, 0, 1e6)
                : Srgb.ToLinear(Math.Max(0, value / full)));
        return map is not null && brightest <= 0 ? Color.White : new Color(Light(r), Light(g), Light(b));
    }

    double? Number(string keyword) => numbers.GetValueOrDefault(keyword)?[0];

    double? Share(string keyword) => Number(keyword) is { } value ? Math.Clamp(value, 0, 1) : null;

    TextureMap? Map(string keyword) => maps.GetValueOrDefault(keyword)?.Load(context);
}
