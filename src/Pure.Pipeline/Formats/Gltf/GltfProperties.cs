using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A key of an object in the file, whether it is written there or left to its default.</summary>
readonly record struct GltfProperty(JsonPlace Owner, string Key);

/// <summary>
/// The numbers of one object in the file, such as a material, at one moment. KHR_animation_pointer can drive nearly
/// any of them, so an animated object is simply read again, with the driven values in place of the written ones.
/// </summary>
/// <param name="Json">The object. One that the file lacks has all its defaults.</param>
/// <param name="Driven">The present values of the properties that an animation drives.</param>
readonly record struct GltfProperties(JsonPlace? Json, Dictionary<GltfProperty, double[]>? Driven = null)
{
    public bool Exists => Json is not null;

    public GltfProperties this[string key] => this with { Json = Json?[key] };

    public GltfProperties Extension(string name) => this["extensions"][name];

    public double Number(string key, double usual) => DrivenValue(key, 1, 1)?[0] ?? Json?[key]?.Number() ?? usual;

    /// <summary>A number from 0 to 1.</summary>
    public double Share(string key, double usual) => Math.Clamp(Number(key, usual), 0, 1);

    /// <summary>An angle, which the file gives in radians.</summary>
    public double Degrees(string key, double usual) => double.RadiansToDegrees(Number(key, usual));

    public (double X, double Y) Pair(string key, double usual) =>
        (DrivenValue(key, 2, 2) ?? Json?[key]?.Numbers(2)) is [var x, var y] ? (x, y) : (usual, usual);

    public Color Color(string key, Color usual) => (DrivenValue(key, 3, 4) ?? Json?[key]?.Numbers()) switch
    {
        null or [] => usual,
        [var r, var g, var b] => new((float)r, (float)g, (float)b),
        [var r, var g, var b, var a] => new((float)r, (float)g, (float)b, (float)a),
        _ => throw Json!.Required(key).Expected("a list of 3 or 4 numbers"),
    };

    double[]? DrivenValue(string key, int fewest, int most) =>
        Json is not null && Driven?.GetValueOrDefault(new(Json, key)) is { } numbers
        && numbers.Length >= fewest && numbers.Length <= most ? numbers : null;
}
