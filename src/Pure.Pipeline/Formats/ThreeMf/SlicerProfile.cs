using System.Globalization;
using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>The printer's settings in a slicer's project, as far as they show.</summary>
/// <param name="Filaments">The colour of each filament; null where the project gives none.</param>
/// <param name="Bed">The outline of PrusaSlicer's bed, or an empty box.</param>
sealed record SlicerProfile(Color?[] Filaments, Bounds Bed)
{
    const string BambuSettings = "Metadata/project_settings.config", PrusaSettings = "Metadata/Slic3r_PE.config";

    public static SlicerProfile Read(ThreeMfPackage package, ReadContext context)
    {
        string TextOf(string name) => Encoding.UTF8.GetString(TextEncoding.ToUtf8(package.ReadBytes(name)).Span);
        try
        {
            return package.Has(BambuSettings) ? FromBambu(TextOf(BambuSettings))
                : package.Has(PrusaSettings) ? FromPrusa(TextOf(PrusaSettings))
                : new([], Bounds.Empty);
        }
        catch (BadFileException fault) when (fault.Place.Length > 0)
        {
            context.Warn($"{fault.Place}: {fault.Message}; the filaments' colours are not shown");
            return new([], Bounds.Empty);
        }
    }

    /// <summary>The colour of a filament, from 1. A slicer takes the first for one that the printer lacks.</summary>
    public Color? ColorOf(int filament) => Filaments.ElementAtOrDefault(filament - 1) ?? Filaments.FirstOrDefault();

    /// <summary>JSON, of which one list of plain strings is wanted.</summary>
    static SlicerProfile FromBambu(string json)
    {
        if (json.Split("\"filament_colour\"") is not [_, var rest, ..])
            return new([], Bounds.Empty);
        string value = rest.TrimStart().TrimStart(':').TrimStart();
        string list = value.StartsWith('[') ? value[1..].Split(']')[0] : value.Split(',', '}')[0];
        return new([.. list.Split(',', ';').Select(Parse)], Bounds.Empty);
    }

    /// <summary>Lines of <c>; key = value</c>. An extruder's own colour comes before its filament's.</summary>
    static SlicerProfile FromPrusa(string text)
    {
        string[] lines = text.Split('\n', '\r');
        string[] Values(string key) =>
            lines.Select(line => line.Split('=', 2))
                .FirstOrDefault(pair => pair.Length == 2 && pair[0].Trim(';', ' ') == key)?[1].Split(';', ',') ?? [];
        string[] extruders = Values("extruder_colour"), filaments = Values("filament_colour");
        var colors = Enumerable.Range(0, Math.Max(extruders.Length, filaments.Length))
            .Select(i => Parse(extruders.ElementAtOrDefault(i)) ?? Parse(filaments.ElementAtOrDefault(i)));
        var bed = Bounds.Empty;
        foreach (string corner in Values("bed_shape"))
        {
            if (corner.Split('x') is [var x, var y] && Number(x) is { } across && Number(y) is { } along)
                bed = bed.Including(new Point3(across, along, 0));
        }

        return new([.. colors], bed);
    }

    static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    static Color? Parse(string? text) =>
        Color.Parse(text?.Trim().Trim('"') ?? "").Match<Color?>(color => color with { A = 1 }, _ => null);
}
