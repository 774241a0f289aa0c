using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>How one kind of value stands in a scene file. Both directions are stated together, so they agree.</summary>
sealed record Codec<T>(Func<JsonPlace, T> Read, Action<Utf8JsonWriter, T> Write)
{
    /// <summary>The codec of another type that is stored as this one.</summary>
    public Codec<TOther> As<TOther>(Func<T, TOther> from, Func<TOther, T> to) =>
        new(place => from(Read(place)), (writer, value) => Write(writer, to(value)));

    /// <summary>Refuses some values, on saving too, so that whatever is saved can be loaded.</summary>
    public Codec<T> Where(Func<T, bool> isAllowed, string wanted) => new(
        place => Read(place) is var value && isAllowed(value) ? value : throw place.Expected(wanted),
        (writer, value) => Write(
            writer, isAllowed(value) ? value : throw new ArgumentException($"expected {wanted}, not {value}")));

    public Codec<EquatableArray<T>> List() => new(place => place.Items().Select(Read).ToImmutableArray(), WriteList);

    void WriteList(Utf8JsonWriter writer, EquatableArray<T> values)
    {
        writer.WriteStartArray();
        foreach (var value in values.Items)
            Write(writer, value);
        writer.WriteEndArray();
    }
}

static class Fields
{
    public static Fields<T> Of<T>(T defaults) => new(defaults, []);
}

/// <summary>
/// The keys of one kind of object, each tied to a part of a record. Reading starts from a default and applies the
/// keys in the order declared here; writing leaves out whatever equals the default.
/// </summary>
sealed class Fields<T>(T defaults, ImmutableList<Fields<T>.Field> fields)
{
    public Codec<T> Codec => new(Read, Write);

    ImmutableList<Field> All => fields;

    public Fields<T> And<TPart>(string key, Codec<TPart> codec, Func<T, TPart?> get, Func<T, TPart, T> set) =>
        Add(new(key, (value, place) => set(value, codec.Read(place)), (writer, value) =>
        {
            if (get(value) is not { } part || EqualityComparer<TPart>.Default.Equals(part, get(defaults)))
                return;
            writer.WritePropertyName(key);
            codec.Write(writer, part);
        }));

    public Fields<T> Maybe<TPart>(string key, Codec<TPart> codec, Func<T, TPart?> get, Func<T, TPart?, T> set)
        where TPart : struct => And(key, codec.As<TPart?>(part => part, part => part ?? default), get, set);

    /// <summary>A key for people to write, whose effect is saved under other keys.</summary>
    public Fields<T> Shorthand(string key, Func<T, JsonPlace, T> apply) => Add(new(key, apply, (_, _) => { }));

    /// <summary>Keys that are read elsewhere.</summary>
    public Fields<T> Allowing(params IEnumerable<string> keys) =>
        keys.Aggregate(this, (whole, key) => whole.Shorthand(key, (value, _) => value));

    /// <summary>A key that says which kind of object this is, and by which these fields were chosen.</summary>
    public Fields<T> Kind(string key, string word) =>
        Add(new(key, (value, _) => value, (writer, _) => writer.WriteString(key, word)));

    /// <summary>The keys of a part, set among this object's own.</summary>
    public Fields<T> Including<TPart>(Fields<TPart> part, Func<T, TPart> get, Func<T, TPart, T> set) =>
        part.All.Aggregate(this, (whole, field) => whole.Add(new(
            field.Key,
            (value, place) => set(value, field.Read(get(value), place)),
            (writer, value) => field.Write(writer, get(value)))));

    public T Read(JsonPlace place)
    {
        var given = new JsonPlace?[fields.Count];
        foreach (var member in place.Members())
        {
            int index = fields.FindIndex(field => field.Key.Equals(member.Key, StringComparison.OrdinalIgnoreCase));
            if (index < 0)
                throw member.Fail(Spelling.Unknown("key", member.Key, fields.Select(field => field.Key)));
            given[index] = given[index] is null ? member : throw member.Fail("this key is given twice");
        }

        var value = defaults;
        for (int index = 0; index < given.Length; index++)
            value = given[index] is { } member ? Apply(fields[index], value, member) : value;
        return value;
    }

    public void Write(Utf8JsonWriter writer, T value)
    {
        writer.WriteStartObject();
        WriteMembers(writer, value);
        writer.WriteEndObject();
    }

    public void WriteMembers(Utf8JsonWriter writer, T value) => fields.ForEach(field => field.Write(writer, value));

    static T Apply(Field field, T value, JsonPlace place)
    {
        try
        {
            return field.Read(value, place);
        }
        catch (ArgumentException refusal)
        {
            // A record refused the value, and only here is it known where that stands.
            throw place.Fail(refusal.Message);
        }
    }

    Fields<T> Add(Field field) => new(defaults, fields.Add(field));

    public sealed record Field(string Key, Func<T, JsonPlace, T> Read, Action<Utf8JsonWriter, T> Write);
}
