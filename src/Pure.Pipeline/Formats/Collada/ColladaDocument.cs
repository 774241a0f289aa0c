using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>Follows a file's URLs, and reads the arrays of its sources once each.</summary>
sealed class ColladaDocument(ColladaElement root, Budget budget, ReadContext context)
{
    readonly ILookup<string?, ColladaElement> byId =
        root.Subtree().Where(each => each.Attribute("id") is not null).ToLookup(each => each.Attribute("id"));

    readonly Dictionary<ColladaElement, double[]> arrays = [];

    public ColladaElement Root => root;

    public Budget Budget => budget;

    /// <summary>The program that wrote the file, such as "Google SketchUp 6.0.515".</summary>
    public string Tool { get; } = root["asset"]?.Within("authoring_tool")?.Text ?? "";

    public IEnumerable<ColladaElement> Library(string library, string name) =>
        root.All($"library_{library}").SelectMany(each => each.All(name));

    /// <summary>Exporters give things of different kinds one ID, so only those of the wanted names count.</summary>
    public ColladaElement? Find(string? url, params string[] names)
    {
        string id = url is ['#', .. var rest] ? rest : url ?? "";
        return byId[id].Concat(byId[Uri.UnescapeDataString(id)]).FirstOrDefault(each => names.Contains(each.Name));
    }

    /// <summary>What an element names in an attribute; or null, with a warning.</summary>
    public ColladaElement? Follow(ColladaElement referrer, string attribute, params string[] names)
    {
        string url = referrer.Attribute(attribute) ?? "";
        var found = Find(url, names);
        if (found is null)
            context.Warn($"left out the {names[0]} {Wording.Quote(url)}, which is not in this file");
        return found;
    }

    public ColladaElement Require(ColladaElement referrer, string attribute, params string[] names) =>
        Find(referrer.Attribute(attribute), names)
        ?? throw referrer.Fault($"there is no {names[0]} {Wording.Quote(referrer.Attribute(attribute) ?? "")}");

    public ColladaElement SourceOf(ColladaElement? owner, string semantic, ColladaElement around) => Require(
        owner?.Input(semantic) ?? throw (owner ?? around).Fault($"<{around.Name}> has no {semantic} input"),
        "source",
        "source");

    public string[] Names(ColladaElement source) => ArrayOf(source).Words;

    /// <summary>All the numbers of a source's array, whatever its accessor says.</summary>
    public double[] Numbers(ColladaElement source)
    {
        var array = ArrayOf(source);
        if (!arrays.TryGetValue(array, out var numbers))
        {
            numbers = array.Numbers(context.Execution);
            arrays[array] = numbers;
        }

        return numbers;
    }

    /// <summary>A source as its accessor reads it. A parameter with no name is a number to skip.</summary>
    public Tuples Tuples(ColladaElement source, int usualWidth)
    {
        double[] numbers = Numbers(source);
        var accessor = AccessorOf(source);
        var parameters = accessor?.All("param").ToList() ?? [];
        int offset = Math.Min(accessor?.Natural("offset") ?? 0, numbers.Length);
        int stride = accessor?.Natural("stride") is > 0 and var given ? given
            : parameters.Count > 0 ? parameters.Count
            : usualWidth;
        int[] named =
        [
            .. from each in parameters.Index() where each.Item.Attribute("name") is [_, ..] select each.Index,
        ];
        bool skipsSome = named.Length > 0 && named.Length < parameters.Count;
        var places = skipsSome ? named.Where(place => place < stride) : Enumerable.Range(0, Math.Min(stride, 4));
        int[] starts = [.. places.Select(place => offset + place)];

        // The counts that files state are often wrong, so the array's own length decides.
        int last = starts.LastOrDefault();
        return new(numbers, last < numbers.Length ? (numbers.Length - 1 - last) / stride + 1 : 0, stride, starts);
    }

    static ColladaElement? AccessorOf(ColladaElement source) => source["technique_common"]?["accessor"];

    ColladaElement ArrayOf(ColladaElement source) =>
        source.Children.Find(child => child.Name.EndsWith("_array", StringComparison.Ordinal))
        ?? Require(AccessorOf(source) ?? source, "source", "float_array", "int_array", "Name_array", "IDREF_array");
}
