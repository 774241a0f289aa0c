using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Reading;
using SharpGLTF.Schema2;
using ReadContext = Pure.Pipeline.Internal.Formats.Reading.ReadContext;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Punctual lights, which shine down their node's −Z.</summary>
static class GltfLights
{
    /// <summary>Five stops above white, beyond which a picture is a blank.</summary>
    const double Blinding = 32;

    /// <summary>Matt white under an illuminance E shows E / π, and our lights are measured by what it shows.</summary>
    public static Light Convert(PunctualLight light)
    {
        var color = new Color(light.Color.X, light.Color.Y, light.Color.Z) * (light.Intensity / Math.PI);
        double? range = light.Range is > 0 and < float.MaxValue ? light.Range : null;
        var falloff = Falloff.InverseSquare with { Range = range };
        double outer = Math.Clamp(double.RadiansToDegrees(light.OuterConeAngle), 0, 90);
        return light.LightType switch
        {
            PunctualLightType.Directional => new DirectionalLight(Vec3.UnitZ, color),
            PunctualLightType.Point => new PointLight(default, color) { Falloff = falloff },
            _ => new SpotLight(default, -Vec3.UnitZ, color)
            {
                Falloff = falloff,
                InnerAngle = Math.Clamp(double.RadiansToDegrees(light.InnerConeAngle), 0, outer),
                OuterAngle = outer,
            },
        };
    }

    /// <summary>
    /// Lights in real candela and lux, as Blender writes them, are hundreds of times brighter than white, and glTF
    /// has no exposure to go with them. Such lights are dimmed together, as a camera would stop down.
    /// </summary>
    public static Rig Exposed(Rig rig, ReadContext context)
    {
        if (rig.Nodes.Items.All(node => node.Light is null))
            return rig;
        var world = rig.ToScene().ModelTransform();
        var bounds = world.Bounds();
        double brightest = world.Lights.Aggregate(0.0, (most, light) => Math.Max(most, Brightness(light, bounds)));
        if (bounds.IsEmpty || brightest is not (> Blinding and < double.PositiveInfinity))
            return rig;
        context.Warn($"the lights are {brightest:F0} times brighter than white and are dimmed");
        RigNode Dimmed(RigNode node) =>
            node.Light is { } light ? node with { Light = light with { Color = light.Color * (1 / brightest) } } : node;
        return new(ImmutableArray.CreateRange(rig.Nodes.Items, Dimmed));
    }

    /// <summary>How bright the light makes the model as a whole, rather than a spot that it nearly touches.</summary>
    static double Brightness(Light light, Bounds bounds)
    {
        var position = (light as PointLight)?.Position ?? (light as SpotLight)?.Position;
        double distance = position is { } at ? Math.Max((at - bounds.Center).Length, bounds.Size.Length / 2) : 1;
        return light.Color.Luminance / (distance * distance);
    }
}
