using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;
using static Pure.Pipeline.Internal.Formats.Interchange.MaterialDraft;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>An effect's common profile: constant, Lambert, Phong or Blinn.</summary>
/// <param name="shader">The element of that name.</param>
/// <param name="parameters">What its values may refer to.</param>
/// <param name="tool">The program that wrote the file.</param>
/// <param name="mapOf">Gives the map of a <c>texture</c> element.</param>
sealed class ColladaEffect(
    ColladaElement shader, ColladaParameters parameters, string tool, Func<ColladaElement?, MapDraft?> mapOf)
{
    /// <summary>These name no mode, and write as <c>transparency</c> how much shows through: the opposite.</summary>
    static readonly string[] InvertingTools =
        ["Google SketchUp 5", "Google SketchUp 6", "Google SketchUp 7.0", "Illusoft", "FBX COLLADA", "VCGLib"];

    string? Mode => shader["transparent"]?.Attribute("opaque");

    public MaterialDraft ToDraft(Material named, ReadContext context)
    {
        var transparent = mapOf(shader["transparent"]?["texture"]);
        float opacity = (float)Share(Opacity());
        bool isConstant = shader.Name == "constant";

        // SketchUp gives the colour of its lines as what is transparent.
        var color = isConstant ? Tint("emission") ?? Tint("transparent") : Tint("diffuse");
        var draft = new MaterialDraft(named with
        {
            Color = (color ?? Color.FromSrgb(0.8, 0.8, 0.8)) with { A = opacity },
            Emission = isConstant ? Color.Black : Tint("emission") ?? Color.Black,
            Finish = isConstant ? new Finish.Unlit()
                : Highlight(Tint("specular") ?? Color.Black, shader.Name == "lambert" ? 0 : Shininess()),
        });
        if (shader["reflective"]?["texture"] is not null)
            context.Warn($"ignored the reflection map of {Wording.Quote(named.Name)}");
        return draft
            .With(MapRole.Color, mapOf(shader[isConstant ? "emission" : "diffuse"]?["texture"]))
            .With(MapRole.Emission, isConstant ? null : mapOf(shader["emission"]?["texture"]))
            .With(MapRole.Specular, mapOf(shader["specular"]?["texture"]))
            .With(Mode is "RGB_ZERO" ? MapRole.Transparency : MapRole.Opacity, transparent)
            .With(MapRole.Bumps, mapOf(shader.Parent!.Parent!.Parent!.Within("bump")?["texture"]));
    }

    /// <summary>The specification's "Determining Transparency", with luminance for a colour's shares.</summary>
    double Opacity()
    {
        double[] filter = Numbers("transparent");
        double? amount = Numbers("transparency") is [var given, ..] ? given : null;
        if (filter.Length == 0 && amount is null)
            return 1;
        if (Mode is null && Array.Exists(InvertingTools, name => tool.Contains(name, StringComparison.Ordinal)))
            return 1 - (amount ?? 0);
        double alpha = filter is [_, _, _, var a, ..] ? a : 1;
        double luminance = filter is [var r, var g, var b, ..] ? 0.212671 * r + 0.71516 * g + 0.072169 * b : 1;
        double share = (amount ?? 1) * (Mode is "RGB_ZERO" or "RGB_ONE" ? luminance : alpha);
        double opacity = Mode is "RGB_ZERO" or "A_ZERO" ? 1 - share : share;
        return Math.Round(opacity, 6);
    }

    /// <summary>An exponent; or, below 1, a share of OpenGL's greatest.</summary>
    double Shininess() => Numbers("shininess") is not [var given, ..] ? 20 : given < 1 ? 128 * given : given;

    /// <summary>Blender writes amounts of light, and other programs sRGB.</summary>
    Color? Tint(string name) => Numbers(name) is [var r, var g, var b, ..]
        ? ColorOf(new(r, g, b), isLinear: tool.StartsWith("Blender", StringComparison.Ordinal))
        : null;

    double[] Numbers(string name)
    {
        var holder = shader[name]?["param"] is { } reference ? parameters[reference.Attribute("ref")] : shader[name];
        return holder?.Children.Find(each => each.Name is "color" or "float" or "float3" or "float4")?.Numbers() ?? [];
    }
}
