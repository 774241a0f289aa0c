using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;
using static Pure.Pipeline.Internal.Formats.Interchange.MaterialDraft;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>FBX's own materials, Lambert and Phong, into which Blender also folds its physical one.</summary>
sealed class FbxMaterials(FbxDocument document, ReadContext context)
{
    /// <summary>More than the kinds of layer element that can hold textures.</summary>
    public const int MostTextureLayers = 32;

    /// <summary>Each role with its material's property, and its layer element in version 6100.</summary>
    static readonly (MapRole Role, string Property, string Element)[] Channels =
    [
        (MapRole.Color, "DiffuseColor", "LayerElementTexture"),
        (MapRole.Emission, "EmissiveColor", "LayerElementEmissive_Textures"),
        (MapRole.Specular, "SpecularColor", "LayerElementSpecularTextures"),
        (MapRole.Specular, "SpecularFactor", "LayerElementSpecularFactorTextures"),
        (MapRole.Opacity, "TransparentColor", "LayerElementTransparentTextures"),
        (MapRole.Opacity, "TransparencyFactor", "LayerElementTransparencyFactorTextures"),
        (MapRole.Bumps, "NormalMap", "LayerElementNormalMapTextures"),
        (MapRole.Bumps, "Bump", "LayerElementBumpTextures"),
    ];

    readonly FbxObject blank = new(FbxRecord.Empty, null);
    readonly FbxTextures textures = new(document, context);
    readonly Dictionary<(FbxObject, string?, string), MaterialDraft> drafts = [];
    readonly bool isLinear = document.HasLinearColors;

    /// <summary>The sets of texture coordinates that any texture asks for.</summary>
    public HashSet<string> NamedUvSets { get; } = [.. document.All("Texture").Select(each => each.Text("UVSet"))];

    /// <summary>Blender writes its Principled BSDF as Phong from "Blender (stable FBX IO) - 2.80" on.</summary>
    bool IsPrincipled => document.IsFromBlender && document.Creator.Split(" - ") is [_, var version, ..]
        && string.CompareOrdinal(version, "2.8") >= 0;

    /// <summary>The material of a part on a node that has the given materials and, in version 6100, textures.</summary>
    public MaterialDraft? Of(FbxPart part, FbxObject[] slots, FbxObject[] nodeTextures, string? secondUvSet)
    {
        var layered = (
            from channel in Channels
            from layer in part.Textures
            where layer.Element == channel.Element && (uint)layer.Slot < nodeTextures.Length
            select new FbxLink(nodeTextures[layer.Slot], channel.Property)).ToList();
        if (slots.Length == 0 && layered.Count == 0)
            return null;
        var material = slots.ElementAtOrDefault(part.Slot) ?? slots.FirstOrDefault(blank);
        var key = (material, secondUvSet, string.Concat(layered.Select(link => link.Property + link.Object.Name)));
        if (drafts.TryGetValue(key, out var known))
            return known;

        var links = material.Members.FindAll(link => link.Object.Class is "Texture" or "LayeredTexture");
        links.AddRange(layered);
        var used = new HashSet<FbxObject>();
        MapDraft? Map(string property)
        {
            var texture = links.Find(link => link.Property == property).Object;
            used.Add(texture);
            return textures.MapOf(texture, secondUvSet);
        }

        var draft = new FbxPhysicalMaterial(material, Map).ToDraft() ?? Classical(material, Map);
        string[] lost = [.. links.Where(link => !used.Contains(link.Object)).Select(link => link.Property)];
        if (lost.Length > 0)
            context.Warn($"ignored the maps {Wording.QuoteSome(lost)} of {Wording.Quote(material.Name)}");
        drafts[key] = draft;
        return draft;
    }

    /// <summary>Programs fill the two transparency properties in different ways, but agree on the opacity.</summary>
    static float OpacityOf(FbxObject material)
    {
        var filter = material.Vector("TransparentColor");
        double passed = material.Number("TransparencyFactor", 0) * (filter.X + filter.Y + filter.Z) / 3;
        return (float)Share(material.Properties.ContainsKey("Opacity") ? material.Number("Opacity", 1) : 1 - passed);
    }

    MaterialDraft Classical(FbxObject material, Func<string, MapDraft?> map)
    {
        Color Tint(string name, double absent) => ColorOf(
            material.Vector($"{name}Color", material.Vector(name, new(absent, absent, absent)))
                * material.Number($"{name}Factor", 1),
            isLinear);
        double shininess = material.Number("ShininessExponent", material.Number("Shininess", 20));
        bool isMatt = material.Record.TextOf("ShadingModel").Equals("lambert", StringComparison.OrdinalIgnoreCase);
        var draft = new MaterialDraft(new()
        {
            Name = material.Name,
            Color = Tint("Diffuse", 0.8) with { A = OpacityOf(material) },
            Emission = Tint("Emissive", 0),
            Finish = IsPrincipled
                ? new Finish.MetallicRoughness(
                    Share(material.Number("ReflectionFactor", 0)), Share(1 - Math.Sqrt(shininess) / 10))
                : Highlight(Tint("Specular", 0), isMatt ? 0 : shininess),
        });
        foreach (var (role, property, _) in Channels.Where(each => !IsPrincipled || each.Role != MapRole.Specular))
        {
            // In Maya's maps white is clear, and in the others' it is opaque.
            var meant = role == MapRole.Opacity && document.IsFromMaya ? MapRole.Transparency : role;
            draft.With(meant, draft.Maps.ContainsKey(meant) ? null : map(property));
        }

        return IsPrincipled
            ? draft.With(MapRole.Roughness, map("ShininessExponent")).With(MapRole.Metalness, map("ReflectionFactor"))
            : draft;
    }
}
