using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A file's JSON and the data that it refers to. Any number of threads may read from it at once.</summary>
sealed class GltfFile
{
    readonly GltfView[] views;
    readonly Lazy<GltfAccessor>[] accessors;
    long bytesTaken;

    public GltfFile(JsonPlace json, ReadOnlyMemory<byte>? binary, ReadContext context)
    {
        Json = json;
        Limits = context.Limits;
        Execution = context.Execution;

        // A buffer is loaded only if a view needs it, which the fallback for compressed views never is.
        var buffers = Array.ConvertAll(
            json.ItemsOf("buffers"), buffer => new Lazy<ReadOnlyMemory<byte>>(() => Load(buffer, binary, context)));
        views = Array.ConvertAll(json.ItemsOf("bufferViews"), view => new GltfView(view, buffers, Reserve));
        accessors = [.. json.ItemsOf("accessors").Select(place => new Lazy<GltfAccessor>(() => new(place, this)))];
    }

    public JsonPlace Json { get; }

    public Limits Limits { get; }

    public Execution Execution { get; }

    public GltfView View(JsonPlace reference) => reference.ItemOf(views, "buffer view");

    public GltfAccessor Accessor(JsonPlace reference) => reference.ItemOf(accessors, "accessor").Value;

    /// <summary>Counts memory that is about to be taken. Accessors may overlap, so a file's size is no bound.</summary>
    public void Reserve(long bytes) => Limits.CheckUnzippedBytes(Interlocked.Add(ref bytesTaken, bytes));

    /// <summary>Decompresses the meshopt views on all threads, as one mesh may well need all of them.</summary>
    public void Decompress() => ForEach(Array.FindAll(views, view => view.IsCompressed), view => _ = view.Bytes);

    /// <summary>Works on all threads, but fails as one thread would: with the fault of the earliest item.</summary>
    public void ForEach<T>(T[] items, Action<T> work)
    {
        var faults = Execution.Map(items.Length, i =>
        {
            try
            {
                work(items[i]);
                return null;
            }
            catch (BadFileException fault)
            {
                return fault;
            }
        });
        if (Array.Find(faults, fault => fault is not null) is { } earliest)
            throw earliest;
    }

    static ReadOnlyMemory<byte> Load(JsonPlace buffer, ReadOnlyMemory<byte>? binary, ReadContext context) =>
        buffer["uri"] is not { } uri ? binary ?? default
        : uri.IsDataUri() ? DataUri.Decode(uri)
        : context.RequireAsset(uri.Text(), "buffer");
}
