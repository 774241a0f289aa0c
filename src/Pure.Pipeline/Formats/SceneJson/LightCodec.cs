using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Json;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>Lights in a scene file.</summary>
static class LightCodec
{
    static readonly Codec<Falloff> Falloff = Fields.Of(new Falloff(0, 0, 0))
        .And("constant", Number, f => f.Constant, (f, v) => f with { Constant = v })
        .And("linear", Number, f => f.Linear, (f, v) => f with { Linear = v })
        .And("quadratic", Number, f => f.Quadratic, (f, v) => f with { Quadratic = v })
        .Maybe("range", Positive, f => f.Range, (f, v) => f with { Range = v })
        .Codec.Where(f => (f.Constant, f.Linear, f.Quadratic) != (0, 0, 0), "a constant, linear or quadratic term");

    static readonly Fields<AmbientLight> Ambient = Common("ambient", new AmbientLight(Pipeline.Color.White));

    static readonly Fields<DirectionalLight> Directional =
        Common("directional", new DirectionalLight(Vec3.UnitY, Pipeline.Color.White))
            .And("from", Direction, l => l.From, (l, v) => l with { From = v });

    static readonly Fields<PointLight> Bulb = Common("point", new PointLight(default, Pipeline.Color.White))
        .And("position", Point, l => l.Position, (l, v) => l with { Position = v })
        .And("falloff", Falloff, l => l.Falloff, (l, v) => l with { Falloff = v })
        .And("profile", Number.List(), l => l.Profile, (l, v) => l with { Profile = v })
        .And("axis", Direction, l => l.Axis, (l, v) => l with { Axis = v });

    static readonly Fields<SpotLight> Spot = Common("spot", new SpotLight(default, -Vec3.UnitY, Pipeline.Color.White))
        .And("position", Point, l => l.Position, (l, v) => l with { Position = v })
        .And("direction", Direction, l => l.Direction, (l, v) => l with { Direction = v })
        .And("falloff", Falloff, l => l.Falloff, (l, v) => l with { Falloff = v })
        .And("concentration", Number, l => l.Concentration, (l, v) => l with { Concentration = v })
        .And("innerAngle", Number, l => l.InnerAngle, (l, v) => l with { InnerAngle = v })
        .And("outerAngle", Number, l => l.OuterAngle, (l, v) => l with { OuterAngle = v });

    static readonly Fields<PatchLight> Patch =
        Common("patch", new PatchLight(default, Vec3.UnitX, Vec3.UnitZ, Pipeline.Color.White))
            .And("center", Point, l => l.Center, (l, v) => l with { Center = v })
            .And("across", Vector, l => l.Across, (l, v) => l with { Across = v })
            .And("along", Vector, l => l.Along, (l, v) => l with { Along = v })
            .And("falloff", Falloff, l => l.Falloff, (l, v) => l with { Falloff = v })
            .And("pointsPerSide", Between(1, 64), l => l.PointsPerSide, (l, v) => l with { PointsPerSide = v });

    static readonly Codec<Func<JsonPlace, Light>> Kinds = Words<Func<JsonPlace, Light>>(
        ("ambient", Ambient.Read), ("directional", Directional.Read), ("point", Bulb.Read), ("spot", Spot.Read),
        ("patch", Patch.Read));

    public static Codec<Light> Codec { get; } = new(place => Kinds.Read(place.Required("type"))(place), Write);

    static Fields<T> Common<T>(string type, T defaults) where T : Light => Fields.Of(defaults)
        .Kind("type", type)
        .And("color", Plain.Color, l => l.Color, (l, v) => l with { Color = v })
        .Shorthand("intensity", (l, place) => l with { Color = l.Color * place.Number() });

    static void Write(Utf8JsonWriter writer, Light light)
    {
        Action write = light switch
        {
            DirectionalLight directional => () => Directional.Write(writer, directional),
            PointLight bulb => () => Bulb.Write(writer, bulb),
            SpotLight spot => () => Spot.Write(writer, spot),
            PatchLight patch => () => Patch.Write(writer, patch),
            _ => () => Ambient.Write(writer, (AmbientLight)light),
        };
        write();
    }
}
