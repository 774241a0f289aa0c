using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>KHR_lights_punctual: lights that sit on nodes and shine down their −Z.</summary>
sealed class GltfLights
{
    public const string Extension = "KHR_lights_punctual";

    /// <summary>Five stops above white, beyond which a picture is a blank.</summary>
    const double Blinding = 32;

    readonly (int Node, JsonPlace Light)[] placed;
    readonly double exposure = 1;

    /// <summary>
    /// Lights in real candela and lux, as Blender writes them, are hundreds of times brighter than white, and glTF
    /// has no exposure to go with them. Such lights are dimmed together, as a camera would stop down.
    /// </summary>
    public GltfLights(JsonPlace json, GltfHierarchy hierarchy, Rig unlit, ReadContext context)
    {
        var lights = json.Extension(Extension)?.ItemsOf("lights") ?? [];
        placed =
        [
            .. from entry in hierarchy.Entries.Index()
               let reference = entry.Item.Json.Extension(Extension)?["light"]
               where entry.Item.MayShow && reference is not null
               select (entry.Index, reference.ItemOf(lights, "light")),
        ];
        if (placed.Length == 0)
            return;
        var world = Lit(unlit).ToScene().ModelTransform();
        var bounds = world.Bounds();
        double brightest = world.Lights.Aggregate(0.0, (most, light) => Math.Max(most, Brightness(light, bounds)));
        if (bounds.IsEmpty || brightest is not (> Blinding and < double.PositiveInfinity))
            return;
        context.Warn($"the lights are {brightest:F0} times brighter than white and are dimmed");
        exposure = 1 / brightest;
    }

    /// <summary>The rig with the lights on its nodes, at rest or as an animation drives them.</summary>
    public Rig Lit(Rig rig, Dictionary<GltfProperty, double[]>? driven = null)
    {
        var nodes = rig.Nodes.Items.ToArray();
        foreach (var (node, light) in placed)
            nodes[node] = nodes[node] with { Light = Read(new(light, driven)) };
        return rig with { Nodes = nodes.Frozen() };
    }

    /// <summary>How bright the light makes the model as a whole, rather than a spot that it nearly touches.</summary>
    static double Brightness(Light light, Bounds bounds)
    {
        var position = (light as PointLight)?.Position ?? (light as SpotLight)?.Position;
        double distance = position is { } at ? Math.Max((at - bounds.Center).Length, bounds.Size.Length / 2) : 1;
        return light.Color.Luminance / (distance * distance);
    }

    /// <summary>Matt white under an illuminance E shows E / π, and our lights are measured by what it shows.</summary>
    Light Read(GltfProperties light)
    {
        double intensity = Math.Max(0, light.Number("intensity", 1)), range = light.Number("range", 0);
        var color = light.Color("color", Color.White) * (intensity / Math.PI * exposure);
        var falloff = Falloff.InverseSquare with { Range = range > 0 ? range : null };
        double outer = Math.Clamp(light["spot"].Degrees("outerConeAngle", Math.PI / 4), 0, 90);
        var type = light.Json!.Required("type");
        return type.Text().ToUpperInvariant() switch
        {
            "DIRECTIONAL" => new DirectionalLight(Vec3.UnitZ, color),
            "POINT" => new PointLight(default, color) { Falloff = falloff },
            "SPOT" => new SpotLight(default, -Vec3.UnitZ, color)
            {
                Falloff = falloff,
                InnerAngle = Math.Clamp(light["spot"].Degrees("innerConeAngle", 0), 0, outer),
                OuterAngle = outer,
            },
            _ => throw type.Expected("directional, point or spot"),
        };
    }
}
