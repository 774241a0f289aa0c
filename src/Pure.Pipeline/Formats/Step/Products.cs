using Pure.Pipeline.Internal.Formats.Step.Part21;

namespace Pure.Pipeline.Internal.Formats.Step;

/// <summary>One use of a product in an assembly.</summary>
/// <param name="Assembly">The product definition that holds it.</param>
/// <param name="Component">The product definition that is used.</param>
/// <param name="Ids">The other entities that stand for this use.</param>
sealed record Usage(long Assembly, long Component, long[] Ids);

/// <summary>What a file says of its products, apart from their geometry (ISO 10303-41 and 10303-44).</summary>
/// <remarks><code>
/// PRODUCT_DEFINITION(id, description, formation, context)
/// PRODUCT_DEFINITION_FORMATION(id, description, PRODUCT(id, name, description, contexts))
/// PRODUCT_DEFINITION_SHAPE(name, description, product definition or usage)
/// SHAPE_DEFINITION_REPRESENTATION(product definition shape, representation)
/// NEXT_ASSEMBLY_USAGE_OCCURRENCE(id, name, description, assembly, component, designator)
/// CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(relationship, product definition shape)
/// </code></remarks>
sealed class Products
{
    readonly Dictionary<long, Usage> usages = [];
    readonly Dictionary<long, string> files = [];

    public Products(ExchangeFile file)
    {
        var described = (
            from link in file.All("SHAPE_DEFINITION_REPRESENTATION")
            where link[0].IsReference && link[1].IsReference
            let shape = link[0].Entity
            where shape.Type == "PRODUCT_DEFINITION_SHAPE" && shape[2].IsReference
            select (Subject: shape[2].Entity, Representation: link[1].Entity)).ToList();
        Shapes =
        [
            .. from pair in described
               where pair.Subject.Type is "PRODUCT_DEFINITION" or "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"
               group pair by pair.Subject.Id into product
               select (product.First().Subject, product.Select(pair => pair.Representation).ToArray()),
        ];

        var representationsOf = described.ToLookup(pair => pair.Subject.Id, pair => pair.Representation.Id);
        foreach (var link in file.All("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"))
        {
            var usage = link[1].Entity[2].Entity;
            long End(int index) => usage.Of("PRODUCT_DEFINITION_RELATIONSHIP", index).Id;
            usages[link[0].Id] = new(End(3), End(4), [link.Id, link[1].Id, usage.Id, .. representationsOf[usage.Id]]);
        }

        FindExternalFiles(file);
    }

    /// <summary>Each product definition that has a shape, with its representations.</summary>
    public (Entity Product, Entity[] Representations)[] Shapes { get; }

    /// <summary>The product's name, or else its part number.</summary>
    public static string NameOf(Entity definition) =>
        definition[2].IsReference && definition[2].Entity is { Type.Length: > 0 } formation && formation[2].IsReference
            && formation[2].Entity is { Type: "PRODUCT" } product
            ? string.IsNullOrWhiteSpace(product[1].Name) ? product[0].Name : product[1].Name
            : "";

    /// <summary>The use that a representation relationship places, if any.</summary>
    public Usage? UsageOf(long relationship) => usages.GetValueOrDefault(relationship);

    /// <summary>The name of another STEP file that holds a product's shape, if any.</summary>
    public string? FileOf(Entity definition) => files.GetValueOrDefault(definition.Id);

    void FindExternalFiles(ExchangeFile file)
    {
        var references = file.All("APPLIED_DOCUMENT_REFERENCE")
            .SelectMany(link => link[2].List.Select(item => (Product: item.Id, Document: link[0].Entity)));
        var associations = file.All("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
            .SelectMany(product => product[4].Entities.Select(document => (Product: product.Id, Document: document)));
        foreach (var (product, document) in references.Concat(associations))
        {
            if (document.Type == "DOCUMENT_FILE"
                && Path.GetExtension(document[0].Name).ToLowerInvariant() is ".stp" or ".step" or ".stpz")
            {
                files[product] = document[0].Name;
            }
        }
    }
}
