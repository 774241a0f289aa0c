using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>
/// A scene file's table of named things of one kind. Each is read once, when it is first wanted, so the order of a
/// file does not matter; and each is written once, however often it is used.
/// </summary>
/// <param name="kind">What they are, in the singular.</param>
/// <param name="table">The table of the file being read, if it has one.</param>
sealed class Definitions<T>(string kind, JsonPlace? table) where T : class
{
    readonly Dictionary<string, JsonPlace> places = Index(table);
    readonly Dictionary<string, T?> read = [];
    readonly HashSet<string> begun = [];
    readonly Dictionary<T, string> names = new(ReferenceEqualityComparer.Instance);
    readonly Queue<T> unwritten = [];

    public bool Has(string name) => places.ContainsKey(name);

    /// <summary>What a name stands for. If it is unknown, <paramref name="others"/> may be suggested too.</summary>
    public T? Find(JsonPlace name, Func<JsonPlace, T?> define, params IEnumerable<string> others) =>
        places.TryGetValue(name.Text(), out var place)
            ? Value(place, define, name)
            : throw name.Fail(Spelling.Unknown(kind, name.Text(), places.Keys.Concat(others)));

    /// <summary>Reads even those that nothing uses, so that their mistakes come to light.</summary>
    public void ReadAll(Func<JsonPlace, T?> define)
    {
        foreach (var place in table?.Members() ?? [])
            Value(place, define, place);
    }

    public void WriteName(Utf8JsonWriter writer, T value)
    {
        if (names.TryAdd(value, $"{kind}{names.Count + 1}"))
            unwritten.Enqueue(value);
        writer.WriteStringValue(names[value]);
    }

    /// <summary>Writes all that have been named, and those that they name in turn.</summary>
    public void WriteAll(Utf8JsonWriter writer, string key, Action<Utf8JsonWriter, T> write)
    {
        if (unwritten.Count == 0)
            return;
        writer.WriteStartObject(key);
        while (unwritten.TryDequeue(out var value))
        {
            writer.WritePropertyName(names[value]);
            write(writer, value);
        }

        writer.WriteEndObject();
    }

    static Dictionary<string, JsonPlace> Index(JsonPlace? table)
    {
        Dictionary<string, JsonPlace> places = [];
        foreach (var place in table?.Members() ?? [])
        {
            if (!places.TryAdd(place.Key, place))
                throw place.Fail("this name is given twice");
        }

        return places;
    }

    T? Value(JsonPlace place, Func<JsonPlace, T?> define, JsonPlace user)
    {
        if (read.TryGetValue(place.Key, out var known))
            return known;
        if (!begun.Add(place.Key))
            throw user.Fail($"the {kind} {Wording.Quote(place.Key)} contains itself");
        var value = define(place);
        read[place.Key] = value;
        return value;
    }
}
