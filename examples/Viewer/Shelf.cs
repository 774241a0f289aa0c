namespace Pure.Viewer;

/// <summary>The models in memory: the examples, and the few uploads used last. It is the only state.</summary>
sealed class Shelf(IReadOnlyDictionary<string, OpenModel> examples)
{
    const int MostUploads = 3;

    readonly Lock gate = new();

    // From the longest unused to the latest.
    readonly OrderedDictionary<string, OpenModel> uploads = [];

    /// <summary>Keeps a model and returns its ID.</summary>
    public string Add(OpenModel model)
    {
        string id = Guid.NewGuid().ToString("N");
        lock (gate)
        {
            if (uploads.Count == MostUploads)
                uploads.RemoveAt(0);
            uploads.Add(id, model);
        }

        return id;
    }

    /// <exception cref="BadHttpRequestException">There is no such model, or no longer.</exception>
    public OpenModel Find(string id)
    {
        if (examples.TryGetValue(id, out var example))
            return example;
        lock (gate)
        {
            return uploads.Remove(id, out var model)
                ? uploads[id] = model
                : throw new BadHttpRequestException(
                    "The model is no longer in memory. Open it again.", StatusCodes.Status404NotFound);
        }
    }
}
