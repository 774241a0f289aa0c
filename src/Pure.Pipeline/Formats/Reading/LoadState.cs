namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>What a model shares with all the files that it names: its warnings, and what it has spent.</summary>
sealed class LoadState(Limits limits, ModelFormats formats)
{
    const int MostWarnings = 100;

    readonly List<string> warnings = [];
    readonly HashSet<string> distinctWarnings = [];
    long texturePixels, unzippedBytes;

    public ModelFormats Formats => formats;

    public ImmutableArray<string> Warnings => distinctWarnings.Count <= MostWarnings
        ? warnings.ToArray().Frozen()
        : [.. warnings, $"and {Wording.Count(distinctWarnings.Count - MostWarnings, "more warning")}"];

    Dictionary<string, object> Remembered => field ??= [];

    Dictionary<object, int> Numbers => field ??= new(ReferenceEqualityComparer.Instance);

    public void Warn(string warning)
    {
        warning = Wording.OneLine(warning);
        if (distinctWarnings.Add(warning) && warnings.Count < MostWarnings)
            warnings.Add(warning);
    }

    public void SpendTexturePixels(long count)
    {
        texturePixels += count;
        limits.CheckTexturePixels(texturePixels);
    }

    public void SpendUnzippedBytes(long count)
    {
        // The first check keeps the sum from overflowing.
        limits.CheckUnzippedBytes(count);
        unzippedBytes += count;
        limits.CheckUnzippedBytes(unzippedBytes);
    }

    public T Remember<T>(string purpose, Texture? first, Texture? second, Func<T> make) where T : notnull
    {
        string key = $"{purpose} {NumberOf(first)} {NumberOf(second)}";
        if (!Remembered.ContainsKey(key))
            Remembered[key] = make();
        return (T)Remembered[key];
    }

    int NumberOf(object? thing) =>
        thing is null ? -1 : Numbers.TryAdd(thing, Numbers.Count) ? Numbers.Count - 1 : Numbers[thing];
}
