using System.Globalization;
using Pure.Pipeline.Internal.Formats.Json;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>A model file that a scene file includes, and what it chooses within it.</summary>
sealed record ModelReference(string File)
{
    static readonly Codec<int> EveryPlate = Words(("all", LoadOptions.AllPlates));

    static readonly Fields<ModelReference> Keys = Fields.Of(new ModelReference(""))
        .Shorthand("file", (model, place) => model with { File = place.Text() })
        .Shorthand("entry", (model, place) => model with { Entry = place.Text() })
        .Shorthand("plate", (model, place) =>
            model with { Plate = (place.IsText ? EveryPlate : Between(1, int.MaxValue)).Read(place) })
        .Shorthand("variant", (model, place) =>
            model with { Variant = place.IsText ? place.Text() : place.Whole().ToString(CultureInfo.InvariantCulture) })
        .Shorthand("tolerance", (model, place) => model with { Tolerance = Positive.Read(place) });

    string? Entry { get; init; }

    int? Plate { get; init; }

    string? Variant { get; init; }

    double? Tolerance { get; init; }

    /// <summary>A file's name alone, or an object that also chooses.</summary>
    public static ModelReference Read(JsonPlace place)
    {
        if (!place.IsObject)
            return new(place.Text());
        var model = Keys.Read(place);
        place.Required("file");
        return model;
    }

    public LoadOptions Choose(LoadOptions usual) => usual with
    {
        Entry = Entry ?? usual.Entry,
        Plate = Plate ?? usual.Plate,
        Variant = Variant ?? usual.Variant,
        Tolerance = Tolerance ?? usual.Tolerance,
    };
}
