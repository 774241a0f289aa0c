using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>
/// The volumes that a slicer saves among a model's solids but never prints: modifiers, negative volumes, support
/// blockers and enforcers. PrusaSlicer marks runs of triangles; Bambu Studio and OrcaSlicer mark components.
/// </summary>
sealed class SlicerVolumes
{
    readonly HashSet<(int Object, int Component)> components = [];
    readonly Dictionary<int, List<(int First, int Last)>> runs = [];

    public static SlicerVolumes Read(ThreeMfPackage package, ReadContext context)
    {
        var volumes = new SlicerVolumes();
        foreach (string name in new[] { "Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config" })
        {
            try
            {
                if (package.Has(name))
                    package.ReadXml(name, volumes.Add);
            }
            catch (BadFileException fault) when (fault.Place.Length > 0)
            {
                context.Warn($"{fault.Place}: {fault.Message}; the slicer's modifiers may be drawn as solids");
            }
        }

        return volumes;
    }

    public bool IsUnprinted(int objectId, int componentId) => components.Contains((objectId, componentId));

    public int RunCount(int objectId) => runs.GetValueOrDefault(objectId)?.Count ?? 0;

    /// <summary>For each triangle of an object, whether it is never printed; empty if all are printed.</summary>
    public bool[] UnprintedTriangles(int objectId, int count)
    {
        if (!runs.TryGetValue(objectId, out var marked))
            return [];
        var unprinted = new bool[count];
        int next = 0;
        foreach (var (first, last) in marked.OrderBy(run => run.First))
        {
            for (next = Math.Max(next, first); next <= last && next < count; next++)
                unprinted[next] = true;
        }

        return unprinted;
    }

    SlicerVolumes Add(XmlCursor config)
    {
        foreach (var xml in config.Children("object"))
        {
            int id = xml.RequiredWhole("id");
            foreach (var volume in xml.Children())
            {
                var (part, first, last) = (volume.Whole("id"), volume.Whole("firstid"), volume.Whole("lastid"));
                if (!(volume.Is("part") || volume.Is("volume")) || IsSolid(volume))
                    continue;
                if (first is not null && last is not null)
                    (runs.TryGetValue(id, out var list) ? list : runs[id] = []).Add((first.Value, last.Value));
                else if (part is not null)
                    components.Add((id, part.Value));
            }
        }

        return this;
    }

    static bool IsSolid(XmlCursor volume) =>
        volume.Text("subtype") is null or "normal_part" && volume.Children("metadata").All(
            entry => (entry.Text("key"), entry.Text("value"))
                is not (("volume_type", not "ModelPart") or ("modifier", "1")));
}
