using LanguageExt;
using LanguageExt.Common;
using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline.Internal.Editing.Parts;

/// <summary>
/// What an edit applies to: the nodes that paths name with all below them, or instances that pass a test.
/// </summary>
sealed record PartSelection(ImmutableArray<PathPattern> Patterns, Func<Instance, bool> Test)
{
    const int MostListed = 30;

    public static PartSelection Where(Func<Instance, bool> test) => new([], test);

    /// <summary>
    /// Each path must name something in the scene. One that does so only in another letter case counts.
    /// </summary>
    public static Fin<PartSelection> Of(IEnumerable<ScenePart> roots, IEnumerable<string> paths)
    {
        ScenePart[] all = [.. roots.SelectMany(root => root.DescendantsAndSelf()).Where(part => part.Name != "")];
        List<PathPattern> patterns = [];
        foreach (string path in paths)
        {
            PathPattern[] readings = [new(path), new(path, StringComparison.OrdinalIgnoreCase)];
            var found = readings.FirstOrDefault(reading => all.Any(part => reading.Names(part.Name, part.Names.Above)));
            if (found is null)
                return Error.New(Wording.OneLine($"there is no part {Wording.Quote(path)}; {Listing(all, path)}"));
            patterns.Add(found);
        }

        return new PartSelection([.. patterns], _ => false);
    }

    /// <exception cref="ArgumentException">A path names no part.</exception>
    public static PartSelection Required(Scene scene, IEnumerable<string> paths) =>
        Of(PartTree.Of(scene.ModelTransform()), paths).IfFail(error => throw new ArgumentException(error.Message));

    public bool Names(string name, NameChain? above) => Patterns.Any(pattern => pattern.Names(name, above));

    /// <summary>A long list starts with the parts whose names are like the one that was asked for.</summary>
    static string Listing(ScenePart[] all, string wanted)
    {
        if (all.Length == 0)
            return "no part has a name";
        string hint = wanted[(wanted.LastIndexOf(NameChain.Separator) + 1)..].Trim('*');
        var listed = all.Length <= MostListed
            ? all
            : all.OrderBy(part => !part.Name.Contains(hint, StringComparison.OrdinalIgnoreCase)).Take(MostListed);
        string more = all.Length > MostListed ? $" and {all.Length - MostListed} more" : "";
        return $"the parts are {string.Join(", ", listed.Select(part => Wording.Quote(part.Path)))}{more}";
    }
}
