using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>A slicer lays its plates out side by side in one build. Seen together they are specks.</summary>
static class BuildPlates
{
    /// <summary>PrusaSlicer's beds in order, as places in a grid.</summary>
    static readonly (int Column, int Row)[] BedGrid =
        [(0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (2, 1), (0, 2), (1, 2), (2, 2)];

    /// <summary>The build items on each plate; or no plates if the file is not a project.</summary>
    public static List<Placement>[] Of(List<Placement> build, SlicerProject project)
    {
        if (project.Plates.Count == 0)
            return project.Profile.Bed.IsEmpty ? [] : ByBed(build, project.Profile.Bed);
        var items = build.GroupBy(item => item.ObjectId)
            .SelectMany(own => own.Select((item, instance) => (Key: (own.Key, instance), Item: item)))
            .ToDictionary();
        var plates = project.Plates.Select(plate => plate.Order().Where(items.ContainsKey).Select(key => items[key]));
        return [.. plates.Select(plate => plate.ToList())];
    }

    public static List<Placement> Choose(List<Placement> build, List<Placement>[] plates, ReadContext context)
    {
        int[] inUse = [.. Enumerable.Range(1, plates.Length).Where(number => plates[number - 1].Count > 0)];
        if (context.Options.Plate is LoadOptions.AllPlates || (inUse.Length == 0 && context.Options.Plate is null or 1))
            return build;
        int chosen = context.Options.Plate ?? inUse[0];
        string Listed(IEnumerable<int> numbers) => string.Join(", ", numbers.Take(50));
        if (!inUse.Contains(chosen))
        {
            bool exists = chosen >= 1 && chosen <= plates.Length;
            string fault = exists ? $"plate {chosen} is empty" : $"there is no plate {chosen}";
            throw new BadFileException($"{fault}; those in use are {(inUse.Length > 0 ? Listed(inUse) : "none")}");
        }

        if (context.Options.Plate is null && inUse.Length > 1)
            context.Warn($"read plate {chosen} of {plates.Length}; choose with --plate among {Listed(inUse)} and all");
        int aside = build.Count - plates.Sum(plate => plate.Count);
        if (aside > 0)
            context.Warn($"left out {Wording.Count(aside, "object")} on no plate, which --plate all shows");
        return plates[chosen - 1];
    }

    /// <summary>PrusaSlicer saves no list: an item is on the bed over which it stands, or else on the first.</summary>
    static List<Placement>[] ByBed(List<Placement> build, Bounds bed)
    {
        double gap = Math.Min(100, 0.3 * bed.Size.Length);
        int BedOf(Placement item)
        {
            var offset = item.Transform.Origin - bed.Center;
            int column = (int)Math.Round(offset.X / (bed.Size.X + gap));
            int row = (int)Math.Round(offset.Y / (bed.Size.Y + gap));
            return Math.Max(0, Array.IndexOf(BedGrid, (column, row)));
        }

        var beds = build.ToLookup(BedOf);
        int count = beds.Select(items => items.Key + 1).DefaultIfEmpty(1).Max();
        return [.. Enumerable.Range(0, count).Select(index => beds[index].ToList())];
    }
}
