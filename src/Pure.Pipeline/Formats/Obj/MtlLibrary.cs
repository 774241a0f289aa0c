using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>The materials of all the MTL files that an OBJ file names.</summary>
sealed class MtlLibrary
{
    const int MostWordsInName = 16;

    readonly ReadContext context;
    readonly Dictionary<string, MtlEntry> exact = [], loose = [];
    bool incomplete;

    public MtlLibrary(List<string> statements, ReadContext context)
    {
        this.context = context;
        foreach (string statement in new HashSet<string>(statements))
        {
            foreach (string file in FilesOf(statement))
                Load(file);
        }
    }

    /// <summary>The material for each name, or null. Only the textures of these are read.</summary>
    public List<Material?> Materials(List<string> names)
    {
        // An exporter may forget to name the library that it wrote.
        if (exact.Count == 0 && !incomplete && names.Exists(IsName)
            && Path.ChangeExtension(Path.GetFileName(context.Name), ".mtl") is var beside && context.HasAsset(beside))
        {
            Load(beside);
        }

        var entries = names.ConvertAll(Find);
        var used = new HashSet<MtlEntry?>(entries);
        var textures = new List<(ReadContext, string)>();
        foreach (var entry in used)
            entry?.ListTextures(textures);
        if (textures.Count > 1)
            context.PreloadTextures(textures);
        return entries.ConvertAll(entry => entry?.Material);
    }

    static bool IsName(string name) => name is not ("" or "(null)" or "None");

    static string[] Words(string text) => text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The same for every spelling that a careless exporter or editor might give a name.</summary>
    static string Loosened(string name) =>
        string.Join('_', Words(name.Trim('"', '\''))).ToUpperInvariant();

    /// <summary>Blanks part the names of files, unless they are part of one.</summary>
    List<string> FilesOf(string statement)
    {
        if (context.HasAsset(statement))
            return [statement];
        List<string> files = [], words = [];
        foreach (string word in Words(MtlEntry.WithoutComment(statement)))
        {
            words.Add(word);
            string name = string.Join(' ', words);
            bool looksWhole = word.TrimEnd('"', '\'').EndsWith(".mtl", StringComparison.OrdinalIgnoreCase);
            if (!looksWhole && words.Count <= MostWordsInName && !context.HasAsset(name))
                continue;
            files.Add(name);
            words.Clear();
        }

        return words.Count > 0 ? [.. files, string.Join(' ', words)] : files;
    }

    void Load(string file)
    {
        var entries = context.ReadAsset(file, "material library", MtlEntry.ReadAll);
        incomplete |= entries is null;
        foreach (var entry in entries ?? [])
        {
            exact.TryAdd(entry.Name, entry);
            loose.TryAdd(Loosened(entry.Name), entry);
            loose.TryAdd(Loosened(MtlEntry.WithoutComment(entry.Name)), entry);
        }
    }

    MtlEntry? Find(string name)
    {
        var entry = exact.GetValueOrDefault(name) ?? loose.GetValueOrDefault(Loosened(name))
            ?? exact.GetValueOrDefault(MtlEntry.WithoutComment(name));
        if (entry is null && IsName(name) && !incomplete)
            context.Warn($"the material {Wording.Quote(name)} is not defined");
        return entry;
    }
}
