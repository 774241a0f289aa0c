using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>An object of a slicer's project, or one of the volumes that it is made of.</summary>
/// <param name="Name">What the slicer calls it.</param>
/// <param name="Filament">From 1; or 0 for that of the object, or the first.</param>
/// <param name="IsPrinted">False for modifiers, negative volumes, and support blockers and enforcers.</param>
sealed record SlicerVolume(string Name = "", int Filament = 0, bool IsPrinted = true)
{
    /// <summary>Bambu Studio and OrcaSlicer keep a volume as a component, of the object with this id.</summary>
    public int? ComponentId { get; init; }

    /// <summary>PrusaSlicer keeps it as a run of the object's triangles.</summary>
    public (int First, int Last)? Triangles { get; init; }

    public List<SlicerVolume> Volumes { get; } = [];
}

/// <summary>
/// What a slicer saves beside the 3MF model: which filament prints each volume, which volumes are never printed, and
/// which objects stand on which plate. A plain 3MF file is a project with none of these.
/// </summary>
sealed class SlicerProject
{
    readonly Dictionary<int, SlicerVolume> objects = [];

    SlicerProject(SlicerProfile profile) => Profile = profile;

    public SlicerProfile Profile { get; }

    /// <summary>For each plate its build items, each as an object and which of that object's items it is.</summary>
    public List<HashSet<(int ObjectId, int Instance)>> Plates { get; } = [];

    public static SlicerProject Read(ThreeMfPackage package, ReadContext context)
    {
        var project = new SlicerProject(SlicerProfile.Read(package, context));
        foreach (string name in new[] { "Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config" })
        {
            try
            {
                if (package.Has(name))
                    package.ReadXml(name, project.Add);
            }
            catch (BadFileException fault) when (fault.Place.Length > 0)
            {
                context.Warn($"{fault.Place}: {fault.Message}; the slicer's modifiers may be drawn as solids");
            }
        }

        return project;
    }

    /// <summary>The settings of an object of the root part.</summary>
    public SlicerVolume Object(int id) => objects.GetValueOrDefault(id) ?? new();

    SlicerProject Add(XmlCursor config)
    {
        foreach (var xml in config.Children())
        {
            if (xml.Is("object"))
                objects[xml.RequiredWhole("id")] = ReadVolume(xml);
            else if (xml.Is("plate"))
                Plates.Add([.. xml.Children("model_instance").Select(ReadInstance)]);
        }

        return this;
    }

    static SlicerVolume ReadVolume(XmlCursor xml)
    {
        bool isObject = xml.Is("object");
        var volume = new SlicerVolume(IsPrinted: xml.Text("subtype") is null or "normal_part")
        {
            ComponentId = xml.Whole("id"),
            Triangles = xml.Whole("firstid") is { } first && xml.Whole("lastid") is { } last ? (first, last) : null,
        };
        foreach (var child in xml.Children())
        {
            if (isObject && (child.Is("part") || child.Is("volume")))
                volume.Volumes.Add(ReadVolume(child));
            else if (child.Is("metadata"))
                volume = With(volume, child.Text("key"), child.Text("value") ?? "");
        }

        return volume;
    }

    static SlicerVolume With(SlicerVolume volume, string? key, string value) => (key, value) switch
    {
        ("name", _) => volume with { Name = value },
        ("extruder", _) => volume with { Filament = Whole(value) },
        ("volume_type", not "ModelPart") or ("modifier", "1") => volume with { IsPrinted = false },
        _ => volume,
    };

    static (int, int) ReadInstance(XmlCursor xml)
    {
        int objectId = 0, instance = 0;
        foreach (var entry in xml.Children("metadata"))
        {
            if (entry.Text("key") == "object_id")
                objectId = Whole(entry.Text("value"));
            else if (entry.Text("key") == "instance_id")
                instance = Whole(entry.Text("value"));
        }

        return (objectId, instance);
    }

    static int Whole(string? text) =>
        int.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out int value) && value > 0 ? value : 0;
}
