namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>
/// All that a reader may touch besides its own file: limits, warnings and the files that it names. It is for one
/// thread at a time.
/// </summary>
sealed class ReadContext
{
    const int MostWarnings = 100;

    readonly Shared shared;
    readonly ReadContext? parent;
    readonly Asset? asset;

    public ReadContext(string name, string? path, LoadOptions options, ModelFormats formats)
    {
        Name = name;
        shared = new(path, options, formats);
    }

    ReadContext(ReadContext parent, Asset asset) =>
        (Name, shared, this.parent, this.asset) = (Path.GetFileName(asset.Path), parent.shared, parent, asset);

    /// <summary>The file being read, for messages.</summary>
    public string Name { get; }

    public LoadOptions Options => shared.Options;

    public Limits Limits => shared.Options.Limits;

    public Execution Execution => shared.Options.Execution;

    public ImmutableArray<string> Warnings => shared.Distinct.Count <= MostWarnings
        ? shared.Warnings.ToArray().Frozen()
        : [.. shared.Warnings, $"and {Wording.Count(shared.Distinct.Count - MostWarnings, "more warning")}"];

    int Depth => parent is null ? 0 : parent.Depth + 1;

    /// <summary>Notes something left out or guessed, in lower case and with no full stop. Repeats count once.</summary>
    public void Warn(string warning)
    {
        warning = Wording.OneLine(parent is null ? warning : $"{Name}: {warning}");
        if (shared.Distinct.Add(warning) && shared.Warnings.Count < MostWarnings)
            shared.Warnings.Add(warning);
    }

    public bool HasAsset(string reference) => Find(reference) is not null;

    /// <summary>The bytes of a file that the model cannot do without, such as a "buffer".</summary>
    public ReadOnlyMemory<byte> RequireAsset(string reference, string kind)
    {
        using var source = Require(reference, kind).Open(Limits);
        return source.Bytes;
    }

    /// <summary>Reads a file that the model can do without, in a context of its own; or warns and gives null.</summary>
    public T? ReadAsset<T>(string reference, string kind, Func<Source, ReadContext, T?> read) where T : class
    {
        if (Find(reference) is not { } found)
        {
            Warn(Missing(reference, kind));
            return null;
        }

        if (shared.Assets.TryGetValue($"{kind} {found.Path}", out object? known))
            return (T?)known;
        T? result = null;
        try
        {
            using var source = found.Open(Limits);
            if (Impostors.Unmask(source) is { } truth)
                Warn(Unreadable(reference, kind, truth));
            else
                result = read(source, new(this, found));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            Warn(Unreadable(reference, kind, FileError.CauseOf(failure)));
        }

        shared.Assets[$"{kind} {found.Path}"] = result;
        return result;
    }

    /// <summary>The image in a file, decoded once however often it is named; or null, with a warning.</summary>
    public Texture? LoadTexture(string reference) =>
        ReadAsset(reference, "texture", (source, _) => DecodeTexture(source.Bytes, reference));

    /// <summary>Decodes on all threads the files that <see cref="LoadTexture"/> is about to be asked for.</summary>
    public void PreloadTextures(List<(ReadContext Referrer, string Reference)> wanted)
    {
        var (images, keys) = (new List<(ReadOnlyMemory<byte>, string)>(), new List<string>());
        foreach (var (referrer, reference) in wanted)
        {
            referrer.ReadAsset<Texture>(reference, "texture", (source, _) =>
            {
                images.Add((source.Bytes, reference));
                keys.Add($"texture {source.Name}");
                return null;
            });
        }

        var textures = DecodeTextures(images);
        for (int i = 0; i < keys.Count; i++)
            shared.Assets[keys[i]] = textures[i];
    }

    /// <summary>Counts pixels of texture against the limit, before they are made.</summary>
    public void SpendTexturePixels(long count) => Limits.CheckTexturePixels(shared.TexturePixels += count);

    /// <summary>Something made from one or two textures for a purpose, made once however often it is wanted.</summary>
    public T Remember<T>(string purpose, Texture? first, Texture? second, Func<T> make) where T : notnull
    {
        string key = $"{purpose} {shared.NumberOf(first)} {shared.NumberOf(second)}";
        return (T)(shared.Assets.GetValueOrDefault(key) ?? (shared.Assets[key] = make()));
    }

    /// <summary>An image that the model holds within itself; or null, with a warning.</summary>
    public Texture? DecodeTexture(ReadOnlyMemory<byte> bytes, string name) => DecodeTextures([(bytes, name)])[0];

    /// <summary>Decodes several images at once, on all threads.</summary>
    public Texture?[] DecodeTextures(IReadOnlyList<(ReadOnlyMemory<byte> Bytes, string Name)> images) =>
        TextureDecoding.Decode(
            images.Select(image => image.Bytes).ToList(), Options, SpendTexturePixels,
            (image, fault) => Warn(Unreadable(images[image].Name, "texture", fault)));

    /// <summary>Another model, read once however often it is named. Its warnings become ours.</summary>
    public Model Include(string reference)
    {
        var found = Require(reference, "model");
        if (shared.Assets.TryGetValue($"model {found.Path}", out object? known))
            return (Model)known!;
        if (IsReading(found))
            throw new BadFileException($"the model {Wording.Quote(reference)} includes itself");
        Limits.CheckGraphDepth(Depth + 1);
        try
        {
            using var source = found.Open(Limits);
            return (Model)(shared.Assets[$"model {found.Path}"] = shared.Formats.Read(source, new(this, found)));
        }
        catch (Exception failure) when (FileError.Covers(failure) && failure is not BadFileException { File: not null })
        {
            var error = FileError.Of(found.Path, failure);
            throw new BadFileException(error.Cause, error.Place) { File = error.File };
        }
    }

    /// <summary>Says why a file that the model names is not to be had.</summary>
    public string Missing(string reference, string kind) =>
        $"the {kind} {Wording.Quote(reference)} {shared.Finder.WhyNot(reference, asset)}";

    static string Unreadable(string reference, string kind, string cause) =>
        $"the {kind} {Wording.Quote(reference)} cannot be read: {cause}";

    bool IsReading(Asset file) => parent is null
        ? shared.ModelPath is { } path && AssetFinder.RealPath(Path.GetFullPath(path)) == file.Path
        : asset!.Path == file.Path || parent.IsReading(file);

    Asset? Find(string reference) => shared.Finder.Find(reference, asset);

    Asset Require(string reference, string kind) =>
        Find(reference) ?? throw new BadFileException(Missing(reference, kind));

    /// <summary>What a model shares with all the files that it names.</summary>
    sealed class Shared(string? modelPath, LoadOptions options, ModelFormats formats)
    {
        public readonly List<string> Warnings = [];
        public readonly HashSet<string> Distinct = [];
        public readonly Dictionary<string, object?> Assets = [];
        public long TexturePixels;

        public string? ModelPath => modelPath;

        public LoadOptions Options => options;

        public ModelFormats Formats => formats;

        public AssetFinder Finder => field ??= new(modelPath, options);

        Dictionary<object, int> Numbers => field ??= new(ReferenceEqualityComparer.Instance);

        public int NumberOf(object? thing) =>
            thing is null ? -1 : Numbers.TryAdd(thing, Numbers.Count) ? Numbers.Count - 1 : Numbers[thing];
    }
}
