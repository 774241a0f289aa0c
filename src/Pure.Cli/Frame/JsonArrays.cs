using System.Text.Json;

namespace Pure.Cli;

static class JsonArrays
{
    /// <summary>Writes a member whose value is an array.</summary>
    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            writeItem(item);
        json.WriteEndArray();
    }
}
