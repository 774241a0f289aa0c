namespace Pure.Viewer;

/// <summary>The files that are compiled into the program: the page, and the example models.</summary>
static class Embedded
{
    static readonly string[] ExampleIds = ["house", "shapes"];

    public static Dictionary<string, OpenModel> Examples() => ExampleIds.ToDictionary(
        id => id, id => new OpenModel($"{id}.json", SceneFile.Load(Read($"{id}.json"), $"{id}.json").ThrowIfFail()));

    /// <summary>Gives each file of the page a fixed route of its own.</summary>
    public static void MapPage(this IEndpointRouteBuilder routes)
    {
        foreach (string name in typeof(Embedded).Assembly.GetManifestResourceNames())
        {
            if (MediaTypeOf(name) is not { } type)
                continue;
            byte[] bytes = Read(name);
            routes.MapGet(name == "index.html" ? "/" : name, () => Results.Bytes(bytes, $"{type}; charset=utf-8"));
        }
    }

    static string? MediaTypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html",
        ".css" => "text/css",
        ".js" => "text/javascript",
        ".svg" => "image/svg+xml",
        _ => null,
    };

    static byte[] Read(string name)
    {
        using var stream = typeof(Embedded).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
