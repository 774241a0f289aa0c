using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Formats.Step.Part21;

namespace Pure.Pipeline.Internal.Formats.Step;

/// <summary>A colour that holds only where a part is placed in a certain way.</summary>
/// <param name="Path">The entities that stand for the placements, of which all must lead to the part.</param>
/// <param name="Item">What is coloured there. If it is no face, shell or body, then all of the part is.</param>
/// <param name="Color">With its transparency.</param>
sealed record InstanceStyle(ImmutableArray<long> Path, long Item, Color Color);

/// <summary>The surface colours that styled items give to other entities (ISO 10303-46).</summary>
/// <remarks><code>
/// STYLED_ITEM(name, assignments, item), and when overriding also (overridden style, contexts)
/// PRESENTATION_STYLE_ASSIGNMENT(styles), and when by context also (context)
/// SURFACE_STYLE_USAGE(side, SURFACE_SIDE_STYLE(name, elements))
/// SURFACE_STYLE_FILL_AREA(FILL_AREA_STYLE(name, FILL_AREA_STYLE_COLOUR(name, colour)))
/// SURFACE_STYLE_RENDERING_WITH_PROPERTIES(method, colour, properties)
/// </code></remarks>
sealed class Styles
{
    const string Contextual = "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM";

    readonly Dictionary<long, Color> colors = [];
    readonly Dictionary<long, Color?> assignments = [];
    readonly List<InstanceStyle> ofInstances = [];

    /// <param name="file">Where to look.</param>
    /// <param name="isPlacement">Whether an entity stands for one placement of a part.</param>
    /// <param name="context">Is warned of styles that cannot be read, since the shapes can do without them.</param>
    public Styles(ExchangeFile file, Func<long, bool> isPlacement, ReadContext context)
    {
        // Overriding styles come last, and so win.
        foreach (var styled in file.All("STYLED_ITEM").Concat(file.All("OVER_RIDING_STYLED_ITEM", Contextual)))
        {
            try
            {
                // Complex ones are annotations.
                if (styled.Type.Length > 0 && styled[2].IsReference)
                    Read(styled, isPlacement);
            }
            catch (BadFileException fault)
            {
                context.Warn($"a colour is left out: {fault.Place}: {fault.Message}");
            }
        }
    }

    public IReadOnlyList<InstanceStyle> OfInstances => ofInstances;

    public Color? Of(long id) => colors.TryGetValue(id, out var color) ? color : null;

    /// <summary>
    /// The entities in a reference or a list. Typed values such as <c>NULL_STYLE(.NULL.)</c> are none.
    /// </summary>
    static IEnumerable<Entity> Referred(Value value) =>
        (value.IsList ? value.List : [value]).Where(item => item.IsReference).Select(item => item.Entity);

    void Read(Entity styled, Func<long, bool> isPlacement)
    {
        foreach (var assignment in Referred(styled[1]))
        {
            if (ColorOf(assignment) is not { } color)
                continue;
            var context = styled.Type == Contextual ? Referred(styled[4])
                : assignment.Type == "PRESENTATION_STYLE_BY_CONTEXT" ? Referred(assignment[1])
                : [];
            ImmutableArray<long> path = [.. context.Select(entity => entity.Id).Where(isPlacement)];
            if (path.IsEmpty)
                colors[styled[2].Id] = color;
            else
                ofInstances.Add(new(path, styled[2].Id, color));
        }
    }

    Color? ColorOf(Entity assignment)
    {
        if (!assignments.TryGetValue(assignment.Id, out var color))
        {
            // A colour for the back of a surface counts only if there is none for its front.
            var usages = Referred(assignment[0]).Where(style => style.Type == "SURFACE_STYLE_USAGE");
            color = usages.OrderBy(usage => usage[0].Is(".NEGATIVE."))
                .Select(usage => usage[1].Entity)
                .Where(side => side.Type == "SURFACE_SIDE_STYLE")
                .Select(side => ColorOfSide([.. Referred(side[1])]))
                .FirstOrDefault(found => found is not null);
            assignments[assignment.Id] = color;
        }

        return color;
    }

    static Color? ColorOfSide(Entity[] elements)
    {
        var fills =
            from element in elements
            where element.Type == "SURFACE_STYLE_FILL_AREA"
            from fill in Referred(element[0].Entity[1])
            where fill.Type == "FILL_AREA_STYLE_COLOUR"
            select fill[1];
        var renderings =
            elements.Where(element => element.Type.StartsWith("SURFACE_STYLE_RENDERING", StringComparison.Ordinal));
        var transparencies =
            from rendering in renderings
            where rendering.Type == "SURFACE_STYLE_RENDERING_WITH_PROPERTIES"
            from property in Referred(rendering[2])
            where property.Type == "SURFACE_STYLE_TRANSPARENT"
            select Math.Clamp(property[0].Number, 0, 1);
        var color = fills.Concat(renderings.Select(rendering => rendering[1])).SelectMany(Referred).Select(Colour)
            .FirstOrDefault(found => found is not null);
        float alpha = (float)(1 - transparencies.FirstOrDefault());
        return color is null && alpha == 1 ? null : (color ?? Material.Default.Color) with { A = alpha };
    }

    static Color? Colour(Entity colour)
    {
        double Level(int index) => Math.Clamp(colour[index].Number, 0, 1);
        return colour.Type switch
        {
            "COLOUR_RGB" => Color.FromSrgb(Level(1), Level(2), Level(3)),
            "DRAUGHTING_PRE_DEFINED_COLOUR" => colour[0].Name.ToLowerInvariant() switch
            {
                "red" => new(1, 0, 0),
                "green" => new(0, 1, 0),
                "blue" => new(0, 0, 1),
                "yellow" => new(1, 1, 0),
                "magenta" => new(1, 0, 1),
                "cyan" => new(0, 1, 1),
                "black" => Color.Black,
                "white" => Color.White,
                _ => null,
            },
            _ => null,
        };
    }
}
