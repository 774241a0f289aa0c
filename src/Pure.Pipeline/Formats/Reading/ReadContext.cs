namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>
/// All that a reader may touch besides its own file: limits, warnings and the files that it names. It is for one
/// thread at a time.
/// </summary>
sealed class ReadContext
{
    readonly LoadState load;
    readonly AssetScope scope;
    readonly ReadContext? parent;

    /// <summary>The file from whose folder references start, or null for the model that the caller named.</summary>
    readonly Asset? asset;

    public ReadContext(string name, string? path, LoadOptions options, ModelFormats formats)
    {
        Name = name;
        Entry = options.Entry;
        Options = options;
        load = new(options.Limits, formats);
        scope = new(path, options);
    }

    ReadContext(ReadContext parent, string name, Asset? asset, AssetScope scope)
    {
        Name = Path.GetFileName(name);
        Options = parent.Options;
        load = parent.load;
        this.parent = parent;
        this.asset = asset;
        this.scope = scope;
    }

    /// <summary>The file being read, for messages.</summary>
    public string Name { get; }

    /// <summary>The entry that is wanted of the file, which must then be an archive.</summary>
    public string? Entry { get; private init; }

    public LoadOptions Options { get; private init; }

    public Limits Limits => Options.Limits;

    public Execution Execution => Options.Execution;

    public ModelFormats Formats => load.Formats;

    public ImmutableArray<string> Warnings => load.Warnings;

    int Depth => parent is null ? 0 : parent.Depth + 1;

    /// <summary>Notes something left out or guessed, in lower case and with no full stop. Repeats count once.</summary>
    public void Warn(string warning) => load.Warn(parent is null ? warning : $"{Name}: {warning}");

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

        if (scope.Known.TryGetValue($"{kind} {found.Path}", out object? known))
            return (T?)known;
        T? result = null;
        try
        {
            using var source = found.Open(Limits);
            if (Impostors.Unmask(source) is { } truth)
                Warn(Unreadable(reference, kind, truth));
            else
                result = read(source, new(this, found.Path, found, scope));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            Warn(Unreadable(reference, kind, FileError.CauseOf(failure)));
        }

        scope.Known[$"{kind} {found.Path}"] = result;
        return result;
    }

    /// <summary>The image in a file, decoded once however often it is named; or null, with a warning.</summary>
    public Texture? LoadTexture(string reference) =>
        ReadAsset(reference, "texture", (source, _) => DecodeTexture(source.Bytes, reference));

    /// <summary>Decodes on all threads the files that <see cref="LoadTexture"/> is about to be asked for.</summary>
    public void PreloadTextures(List<(ReadContext Referrer, string Reference)> wanted)
    {
        var images = new List<(ReadOnlyMemory<byte>, string)>();
        var keys = new List<string>();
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
            scope.Known[keys[i]] = textures[i];
    }

    /// <summary>Counts pixels of texture against the limit, before they are made.</summary>
    public void SpendTexturePixels(long count) => load.SpendTexturePixels(count);

    /// <summary>Counts bytes that are unpacked against the limit, before they are kept.</summary>
    public void SpendUnzippedBytes(long count) => load.SpendUnzippedBytes(count);

    /// <summary>Something made from one or two textures for a purpose, made once however often it is wanted.</summary>
    public T Remember<T>(string purpose, Texture? first, Texture? second, Func<T> make) where T : notnull =>
        load.Remember(purpose, first, second, make);

    /// <summary>An image that the model holds within itself; or null, with a warning.</summary>
    public Texture? DecodeTexture(ReadOnlyMemory<byte> bytes, string name) => DecodeTextures([(bytes, name)])[0];

    /// <summary>Decodes several images at once, on all threads.</summary>
    public Texture?[] DecodeTextures(IReadOnlyList<(ReadOnlyMemory<byte> Bytes, string Name)> images) =>
        TextureDecoding.Decode(
            images.Select(image => image.Bytes).ToList(), Options, SpendTexturePixels,
            (image, fault) => Warn(Unreadable(images[image].Name, "texture", fault)));

    /// <summary>Another model, read once however often it is named. Its warnings become ours.</summary>
    public Model Include(string reference) => Include(reference, options => options);

    /// <summary>The same, with a choice of entry, plate, variant or tolerance.</summary>
    public Model Include(string reference, Func<LoadOptions, LoadOptions> choose)
    {
        var found = Require(reference, "model");
        var chosen = choose(Options with { Entry = null });
        string key = FormattableString.Invariant(
            $"model {found.Path}\0{chosen.Entry}\0{chosen.Plate}\0{chosen.Variant}\0{chosen.Tolerance}");
        if (scope.Known.TryGetValue(key, out object? known))
            return (Model)known!;
        if (IsReading(found))
            throw new BadFileException($"the model {Wording.Quote(reference)} includes itself");
        Limits.CheckGraphDepth(Depth + 1);
        try
        {
            using var source = found.Open(Limits);
            var inner = new ReadContext(this, found.Path, found, scope) { Options = chosen, Entry = chosen.Entry };
            var model = Formats.Read(source, inner);
            scope.Known[key] = model;
            return model;
        }
        catch (Exception failure) when (FileError.Covers(failure) && failure is not BadFileException { File: not null })
        {
            var error = FileError.Of(found.Path, failure);
            throw new BadFileException(error.Cause, error.Place) { File = error.File };
        }
    }

    /// <summary>Reads a model that was unpacked from the file. An error in it is placed within the file.</summary>
    /// <param name="content">The model, named by its path in the archive.</param>
    /// <param name="entry">The entry that is wanted of it in turn.</param>
    /// <param name="others">The archive's other files by path; or null if the model's files lie beside it.</param>
    public Model ReadPacked(Source content, string? entry, Func<string, byte[]?>? others = null)
    {
        Limits.CheckGraphDepth(Depth + 1);
        var inner = others is null
            ? new ReadContext(this, content.Name, asset, scope) { Entry = entry }
            : new ReadContext(this, content.Name, new(content.Name, []), scope.Within(others)) { Entry = entry };
        try
        {
            return Formats.Read(content, inner);
        }
        catch (BadFileException failure) when (others is not null)
        {
            string file = failure.File ?? content.Name;
            throw new BadFileException(failure.Message, failure.Place.Length == 0 ? file : $"{file}, {failure.Place}");
        }
    }

    /// <summary>Says why a file that the model names is not to be had.</summary>
    public string Missing(string reference, string kind) =>
        $"the {kind} {Wording.Quote(reference)} {scope.Finder.WhyNot(reference, asset)}";

    static string Unreadable(string reference, string kind, string cause) =>
        $"the {kind} {Wording.Quote(reference)} cannot be read: {cause}";

    bool IsReading(Asset file) =>
        (asset?.Path ?? scope.RealModelPath) == file.Path || (parent?.scope == scope && parent.IsReading(file));

    Asset? Find(string reference) => scope.Finder.Find(reference, asset);

    Asset Require(string reference, string kind) =>
        Find(reference) ?? throw new BadFileException(Missing(reference, kind));
}
