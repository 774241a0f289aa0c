using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>Finds the material that an instance binds to a part's symbol.</summary>
sealed class ColladaMaterials(ColladaDocument document, ReadContext context)
{
    readonly ColladaImages images = new(document, context);
    readonly Dictionary<(ColladaElement, string SecondSetNames, bool IsSingleSided), MaterialDraft?> drafts = [];

    public MaterialDraft? Of(ColladaPart part, ColladaElement instance, bool isSingleSided)
    {
        // Careless exporters bind a single material under another symbol, or name the material itself.
        var bindings = instance["bind_material"]?["technique_common"]?.All("instance_material").ToList() ?? [];
        var binding = bindings.Find(each => each.Attribute("symbol") == part.Symbol);
        var material = binding is not null ? document.Follow(binding, "target", "material")
            : document.Find(part.Symbol, "material") is { } named ? named
            : bindings is [var only] && part.Symbol.Length > 0 ? document.Follow(only, "target", "material")
            : null;
        if (material is null)
            return null;

        string[] secondSetNames =
        [
            .. from input in binding?.All("bind_vertex_input") ?? []
               where part.SecondSet is not null && input.Natural("input_set") == part.SecondSet
               select input.Attribute("semantic") ?? "",
        ];
        var key = (material, string.Join('\n', secondSetNames), isSingleSided);
        if (!drafts.ContainsKey(key))
            drafts[key] = Read(material, secondSetNames, isSingleSided);
        return drafts[key];
    }

    MaterialDraft? Read(ColladaElement material, string[] secondSetNames, bool isSingleSided)
    {
        if (material["instance_effect"] is not { } use || document.Follow(use, "url", "effect") is not { } effect)
            return null;
        var shader = effect["profile_COMMON"]?["technique"]?.Children
            .Find(each => each.Name is "constant" or "lambert" or "phong" or "blinn");
        if (shader is null)
        {
            context.Warn($"the material {Wording.Quote(material.Label)} has only shaders, which are not run");
            return null;
        }

        var parameters = new ColladaParameters(use, effect);
        MapDraft? MapOf(ColladaElement? texture) => images.MapOf(texture, parameters, secondSetNames);
        return new ColladaEffect(shader, parameters, document.Tool, MapOf)
            .ToDraft(new() { Name = material.Label, SingleSided = isSingleSided }, context);
    }
}

/// <summary>The parameters that an effect declares, or that a material sets in their place.</summary>
sealed class ColladaParameters(ColladaElement use, ColladaElement effect)
{
    readonly ILookup<string?, ColladaElement> byName = use.All("setparam")
        .Concat(effect.Subtree().Where(each => each.Name == "newparam"))
        .ToLookup(each => each.Attribute("ref") ?? each.Attribute("sid"));

    public ColladaElement? this[string? name] => name is null ? null : byName[name].FirstOrDefault();
}
