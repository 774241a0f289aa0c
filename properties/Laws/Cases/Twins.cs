using System.Numerics;
using System.Reflection;

namespace Pure.Properties;

/// <summary>
/// Objects that differ from one with every feature in a single respect. The materials' are found by reflection, so a
/// new property of a material joins them by itself.
/// </summary>
static class Twins
{
    static readonly Texture Other = new(new(2, 1, (x, _) => Color.Gray(0.3 + x / 2.0)));

    public static Node Original { get; } = new Part(
        Form.Box, 3, Tinting.Vertices, new(Opacity.Solid, Polish.Varnished, Extension.Everything, Maps.All, 3),
        Transform.Identity, 0).Build();

    public static IEnumerable<(string Change, Node Twin)> All =>
    [
        .. Meshes(Original.Mesh!).Select(each => (each.Change, Original with { Mesh = each.Mesh })),
        .. Changes(Original.Material!).Select(each => (each.Change, Original with { Material = (Material)each.Value })),
    ];

    static IEnumerable<(string Change, Mesh Mesh)> Meshes(Mesh mesh) =>
    [
        ("Normals", mesh with { Normals = [.. mesh.Normals.Select(each => each + new Vector3(0.3f))] }),
        ("Tangents", mesh with { Tangents = [.. mesh.Normals.Select(n => new Vector4(n.Y, n.Z, n.X, -1))] }),
        ("TexCoords", mesh with { TexCoords = [.. mesh.TexCoords.Select(each => each / 3)] }),
        ("SecondTexCoords", mesh with { SecondTexCoords = [.. mesh.SecondTexCoords.Select(each => each / 3)] }),
        ("Colors", mesh with { Colors = [.. mesh.Colors.Select(each => each * 0.5)] }),
        ("FaceColors", mesh with { FaceColors = [.. Enumerable.Repeat(Color.Gray(0.5), mesh.FaceCount)] }),
    ];

    /// <summary>Other values in place of one. A record has a copy for each change to each of its properties.</summary>
    static IEnumerable<(string Change, object Value)> Changes(object? value) => value switch
    {
        double number => [("", double.IsFinite(number) ? number * 0.75 + 0.01 : 1.0)],
        int set => [("", 1 - set)],
        Color color => [("", color * 0.5)],
        Texture => [("", Other)],
        Matrix3x2 matrix => [("", matrix * Matrix3x2.CreateScale(0.7f))],
        Enum choice => Enum.GetValues(choice.GetType()).Cast<object>().Except([choice]).Take(1).Select(e => ("", e)),
        not null when value.GetType().GetMethod("<Clone>$") is { } clone =>
            from property in value.GetType().GetProperties()
            where property.CanWrite
            from change in Changes(property.GetValue(value))
            let copy = clone.Invoke(value, null)!
            select ($"{property.Name} {change.Change}", With(copy, property, change.Value)),
        _ => [],
    };

    static object With(object copy, PropertyInfo property, object value)
    {
        property.SetValue(copy, value);
        return copy;
    }
}
