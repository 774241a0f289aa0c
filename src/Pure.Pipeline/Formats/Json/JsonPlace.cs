using System.Runtime.InteropServices;
using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Json;

/// <summary>
/// A value in a JSON file that knows where it stands, so that every complaint about it names its line and path.
/// Comments and trailing commas are allowed, a key whose value is null counts as absent, and of two equal keys
/// the last counts. Each value has one place, which can therefore stand for it as a key.
/// </summary>
sealed class JsonPlace
{
    public static readonly JsonReaderOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    readonly JsonText text;
    readonly JsonPlace? parent;
    readonly int position;
    JsonPlace[]? members, items;

    JsonPlace(JsonText text, JsonElement element, JsonPlace? parent, string key, int position = -1)
    {
        this.text = text;
        this.parent = parent;
        this.position = position;
        Element = element;
        Key = key;
    }

    public delegate bool TryRead<T>(JsonElement element, out T value);

    public JsonElement Element { get; }

    /// <summary>The key of this value in its object.</summary>
    public string Key { get; }

    public bool IsText => Element.ValueKind == JsonValueKind.String;

    public bool IsList => Element.ValueKind == JsonValueKind.Array;

    public bool IsObject => Element.ValueKind == JsonValueKind.Object;

    /// <summary>The value as it is written.</summary>
    public ReadOnlySpan<byte> Raw => JsonMarshal.GetRawUtf8Value(Element);

    /// <summary>The text under the key "name", if there is any.</summary>
    public string Name => this["name"] is { IsText: true } name ? name.Text() : "";

    public string Where => parent is null ? $"line {text.LineOf(Raw)}" : $"line {text.LineOf(Raw)} ({Path})";

    string Path =>
        position >= 0 ? $"{parent!.Path}[{position}]" : parent?.parent is null ? Key : $"{parent.Path}.{Key}";

    /// <summary>The value under a key in any case, or null.</summary>
    public JsonPlace? this[string key]
    {
        get
        {
            var all = Members();
            for (int i = all.Length - 1; i >= 0; i--)
            {
                if (all[i].Key.Equals(key, StringComparison.OrdinalIgnoreCase))
                    return all[i];
            }

            return null;
        }
    }

    public static JsonPlace Parse(ReadOnlyMemory<byte> bytes, Limits limits)
    {
        var text = new JsonText(bytes);
        return new(text, text.Parse(limits), null, "");
    }

    public JsonPlace Required(string key) => this[key] ?? throw Fail($"the key '{key}' is missing");

    public JsonPlace[] Members() => members ??= IsObject
        ? [.. Element.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null)
            .Select(member => new JsonPlace(text, member.Value, this, Unescaped(() => member.Name)))]
        : throw Expected("an object in braces");

    public JsonPlace[] Items() => items ??= IsList
        ? [.. Element.EnumerateArray().Select((item, index) => new JsonPlace(text, item, this, "", index))]
        : throw Expected("a list in brackets");

    public JsonPlace[] ItemsOf(string key) => this[key]?.Items() ?? [];

    /// <summary>A long list, in which only the items that are not plain numbers are given a place.</summary>
    public T[] Each<T>(TryRead<T> quickly, Func<JsonPlace, T> otherwise)
    {
        var values = new T[IsList ? Element.GetArrayLength() : throw Expected("a list in brackets")];
        int index = 0;
        foreach (var item in Element.EnumerateArray())
        {
            if (item.ValueKind != JsonValueKind.Number || !quickly(item, out values[index]))
                values[index] = otherwise(new(text, item, this, "", index));
            index++;
        }

        return values;
    }

    public string Text() => IsText ? Unescaped(() => Element.GetString()!) : throw Expected("text in quotes");

    public bool Flag() => Element.ValueKind is JsonValueKind.True or JsonValueKind.False
        ? Element.GetBoolean()
        : throw Expected("true or false");

    public double Number() =>
        Element.ValueKind == JsonValueKind.Number && Element.TryGetDouble(out double value) && double.IsFinite(value)
            ? value
            : throw Expected("a number");

    public double[] Numbers() => Array.ConvertAll(Items(), item => item.Number());

    public double[] Numbers(int count) =>
        IsList && Element.GetArrayLength() == count ? Numbers() : throw Expected($"a list of {count} numbers");

    public int Whole() => Number() is var value && value == (int)value ? (int)value : throw Expected("a whole number");

    /// <summary>The number of one of <paramref name="count"/> things.</summary>
    public int Index(int count, string thing) => Whole() is var index && (uint)index < count
        ? index
        : throw Fail($"there is no {thing} {index}; the file has {count}");

    /// <summary>The item of a list that this number refers to.</summary>
    public T ItemOf<T>(T[] list, string thing) => list[Index(list.Length, thing)];

    public BadFileException Fail(string cause) => new(cause, Where);

    public BadFileException Expected(string wanted) => Fail($"expected {wanted}, not {Wording.Quote(Raw)}");

    public void Warn(ReadContext context, string warning) => context.Warn($"{Where}: {warning}");

    string Unescaped(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Fail("a \\u escape gives half of a character");
        }
    }
}
