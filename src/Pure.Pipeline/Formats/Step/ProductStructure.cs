using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Formats.Step.Shapes;

namespace Pure.Pipeline.Internal.Formats.Step;

/// <summary>
/// Finds a file's parts and how they are placed. A product has representations, which list bodies, and plain
/// relationships add further representations to them. A part is placed either by a relationship with a transformation
/// or by a mapped item. Annotations and construction geometry hang on other relationships, and are never reached.
/// </summary>
/// <remarks><code>
/// REPRESENTATION(name, items, context)
/// REPRESENTATION_RELATIONSHIP(name, description, first, second)
/// ITEM_DEFINED_TRANSFORMATION(name, description, axes in first, axes in second)
/// MAPPED_ITEM(name, REPRESENTATION_MAP(origin, representation), target)
/// </code></remarks>
sealed class ProductStructure
{
    const string Relationship = "REPRESENTATION_RELATIONSHIP";
    const string WithTransformation = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

    readonly ReadContext context;
    readonly Products products;
    readonly ILookup<long, Entity> linked;
    readonly Dictionary<long, Part> partOf = [];
    readonly Dictionary<long, Units> unitsOfContext = [];

    /// <summary>The representations that define a part. Those that are only linked to one may serve several.</summary>
    readonly HashSet<long> defining = [];

    readonly Queue<(Part Part, Entity Representation)> unread = new();

    /// <summary>The representations and items that each part has already.</summary>
    readonly HashSet<(Part, long)> listed = [];

    public ProductStructure(ExchangeFile file, ReadContext context)
    {
        this.context = context;
        products = new(file);
        Entity[] relationships = [.. file.All("SHAPE_REPRESENTATION_RELATIONSHIP", WithTransformation)];
        bool Places(Entity each) => each.Is(WithTransformation) || products.UsageOf(each.Id) is not null;
        var links =
            from link in relationships
            let first = link.Of(Relationship, 2)
            let second = link.Of(Relationship, 3)
            where !Places(link) && first.IsReference && second.IsReference
            from direction in new[] { (From: first.Id, To: second.Entity), (From: second.Id, To: first.Entity) }
            select direction;
        linked = links.ToLookup(link => link.From, link => link.To);

        foreach (var (product, representations) in products.Shapes)
            Claim(new(product, Products.NameOf(product)) { ExternalFile = products.FileOf(product) }, representations);
        ReadItems();
        foreach (var relationship in relationships.Where(Places))
            Place(relationship);
        ReadItems();
        if (Parts.All(part => part.Bodies.Count == 0 && part.ExternalFile is null))
            AdoptOrphans(file);
        Parts.ForEach(PreferExactBodies);
    }

    /// <summary>In the file's order.</summary>
    public List<Part> Parts { get; } = [];

    /// <summary>A file may hold a body twice, exactly and as triangles.</summary>
    static void PreferExactBodies(Part part)
    {
        if (part.Bodies.Any(body => BodyFaces.IsSolid(body.Entity)))
            part.Bodies.RemoveAll(body => BodyFaces.IsTessellated(body.Entity));
    }

    void Claim(Part part, IEnumerable<Entity> representations)
    {
        Parts.Add(part);
        foreach (var representation in representations.Where(each => partOf.TryAdd(each.Id, part)))
        {
            defining.Add(representation.Id);
            unread.Enqueue((part, representation));
        }
    }

    Part PartOf(Entity representation)
    {
        if (!partOf.ContainsKey(representation.Id))
            Claim(new(representation, representation.Of("REPRESENTATION", 0).Name), [representation]);
        return partOf[representation.Id];
    }

    void ReadItems()
    {
        while (unread.TryDequeue(out var next))
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            context.Limits.CheckNodes(listed.Count);
            var (part, representation) = next;
            foreach (var other in linked[representation.Id])
            {
                partOf.TryAdd(other.Id, part);
                if (!defining.Contains(other.Id) && listed.Add((part, other.Id)))
                    unread.Enqueue((part, other));
            }

            var items = representation.Of("REPRESENTATION", 1);
            foreach (var item in items.IsUnset ? [] : items.Entities.Where(item => listed.Add((part, item.Id))))
            {
                if (item.Type == "MAPPED_ITEM")
                    part.Placements.Add(Mapped(item, representation));
                else if (BodyFaces.IsBody(item))
                    part.Bodies.Add(new(item, representation.Id, UnitsOf(representation)));
                else if (item.Type.Contains("SOLID", StringComparison.Ordinal))
                    context.Warn($"the solid #{item.Id} is left out: it is of an unknown kind, {item.Description}");
            }
        }
    }

    Placement Mapped(Entity item, Entity parent)
    {
        var map = item[1].Entity;
        var child = map[1].Entity;
        var from = UnitsOf(child).Transform(map[0].Entity);
        return new(PartOf(child), from.Inverted().Then(UnitsOf(parent).Transform(item[2].Entity)), [item.Id]);
    }

    void Place(Entity relationship)
    {
        var first = relationship.Of(Relationship, 2).Entity;
        var second = relationship.Of(Relationship, 3).Entity;
        var transform = Transform.Identity;
        if (relationship.Is(WithTransformation))
        {
            var how = relationship.Of(WithTransformation, 0, inherited: 4).Entity;
            transform = how.Type == "ITEM_DEFINED_TRANSFORMATION"
                ? UnitsOf(first).Transform(how[2].Entity).Inverted().Then(UnitsOf(second).Transform(how[3].Entity))
                : UnitsOf(second).Transform(how);
        }

        // The component should come first, but some exporters put the assembly there.
        var usage = products.UsageOf(relationship.Id);
        long[] ids = [relationship.Id, .. usage?.Ids ?? []];
        if (usage?.Assembly == PartOf(first).Definition.Id || usage?.Component == PartOf(second).Definition.Id)
            PartOf(first).Placements.Add(new(PartOf(second), transform.Inverted(), ids));
        else if (usage is not null || relationship.Is("SHAPE_REPRESENTATION_RELATIONSHIP"))
            PartOf(second).Placements.Add(new(PartOf(first), transform, ids));
    }

    /// <summary>
    /// For a file whose products lead to no body: all its shape representations, or else all its bodies.
    /// </summary>
    void AdoptOrphans(ExchangeFile file)
    {
        var shapes = file.AllEndingIn("SHAPE_REPRESENTATION");
        foreach (var representation in shapes.Where(each => !each.Is("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")))
            PartOf(representation);
        ReadItems();
        if (Parts.Any(part => part.Bodies.Count > 0))
            return;
        var units = file.All("GLOBAL_UNIT_ASSIGNED_CONTEXT").Select(Units.Of).FirstOrDefault(each => each is not null);
        foreach (var body in file.All(BodyFaces.BodyTypes))
        {
            context.Warn("no shape representation holds a body, so every body is drawn where it is");
            Parts.Add(new(body, "") { Bodies = { new(body, body.Id, units ?? Units.Default) } });
        }
    }

    Units UnitsOf(Entity representation)
    {
        var reference = representation.Of("REPRESENTATION", 2);
        long id = reference.IsUnset ? -1 : reference.Id;
        if (unitsOfContext.TryGetValue(id, out var known))
            return known;
        var units = reference.IsUnset ? null : Units.Of(reference.Entity);
        if (units is null)
            context.Warn("a shape has no unit of length, and is taken to be in millimetres");
        unitsOfContext[id] = units ?? Units.Default;
        return unitsOfContext[id];
    }
}
