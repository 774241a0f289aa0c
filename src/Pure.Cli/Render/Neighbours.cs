namespace Pure.Cli;

/// <summary>
/// The models of a batch by the folders that they may take textures from. An output in such a folder could land on
/// one, and only reading the model tells.
/// </summary>
sealed class Neighbours(Call call, ImmutableArray<BatchItem> items)
{
    readonly Dictionary<string, string[]> unread = items
        .SelectMany(item => Loading.FoldersOf(call, item.Input), (item, folder) => (item.Input, Folder: folder))
        .GroupBy(each => Paths.Real(each.Folder), each => each.Input, Paths.Comparer)
        .ToDictionary(group => group.Key, group => group.ToArray(), Paths.Comparer);

    /// <summary>Adds to the call's sources whatever the models at or above an output name.</summary>
    public void ReadThoseThatMayUse(string output, BatchItem alreadyRead)
    {
        string? nearest = Path.GetDirectoryName(Paths.Real(output));
        for (string? folder = nearest; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (!unread.Remove(folder, out string[]? inputs))
                continue;

            // A model that fails is reported in its own turn. A pipe, which has no length, can be read only once.
            foreach (string input in inputs.Where(input => input != alreadyRead.Input))
            {
                if (new FileInfo(input) is { Exists: true, Length: > 0 })
                    Loading.TryRead(call, input);
            }
        }
    }
}
