using System.Globalization;
using System.Text.Json;

namespace Pure.Cli;

/// <summary><c>pure info</c>: what a file holds.</summary>
static class InfoCommand
{
    static readonly Flag Json = new("--json", "Print one JSON object");

    public static Verb Verb { get; } = new("info", "Say what a file holds.", Run)
    {
        Flags = [Json, .. Loading.Flags],
        Examples = ["pure info part.stl", "pure info scene.glb --json"],
    };

    static int Run(Call call)
    {
        var model = Loading.Load(call, isForPicture: false);
        var world = model.Scene.ModelTransform();
        var parts = new InfoParts(world, call.Execution());
        if (call.Has(Json))
            call.Terminal.PrintJson(json => Write(json, model, world, parts));
        else
            Print(call.Terminal, model, world, parts);
        return ExitStatus.Done;
    }

    static (string Name, long Count)[] Counts(WorldScene world)
    {
        long Faces(Topology topology) =>
            world.Instances.Where(each => each.Mesh.Topology == topology).Sum(each => (long)each.Mesh.FaceCount);
        long Distinct(Func<Instance, object> part) =>
            world.Instances.Select(part).Distinct(ReferenceEqualityComparer.Instance).Count();
        return
        [
            ("triangles", world.TriangleCount()),
            ("lines", Faces(Topology.Lines)),
            ("points", Faces(Topology.Points)),
            ("instances", world.Instances.Length),
            ("meshes", Distinct(each => each.Mesh)),
            ("materials", Distinct(each => each.Material)),
            ("lights", world.Lights.Length),
        ];
    }

    static void Print(Terminal terminal, Model model, WorldScene world, InfoParts parts)
    {
        void Row(string name, FormattableString value) =>
            terminal.Print($"{name,-10} {value.ToString(CultureInfo.InvariantCulture)}");
        void Triple(string name, Vec3 v) => Row(name, $"{v.X:G7}, {v.Y:G7}, {v.Z:G7}");

        Row("format", $"{model.Format}");
        foreach (var (name, count) in Counts(world).Where((each, index) => index == 0 || each.Count > 0))
            Row(name, $"{count:N0}");
        Row("area", $"{world.Area():G7}");
        parts.PrintSolidity(terminal);
        if (world.Bounds() is { IsEmpty: false } bounds)
        {
            Triple("min", bounds.Min - Point3.Origin);
            Triple("max", bounds.Max - Point3.Origin);
            Triple("size", bounds.Size);
        }

        Triple("up", world.Up);
        if (model.MetresPerUnit is { } metres)
            Row("unit", $"{metres:G7} m");
        if (model.PlateCount > 0)
            Row("plates", $"{model.PlateCount}");
        foreach (var (index, variant) in model.Variants.Index())
            Row("variant", $"{index} '{variant}'");
        foreach (var (index, camera) in model.Cameras.Index())
            Row("camera", $"{index} '{camera.Name}'");
        foreach (var (index, clip) in model.Clips.Index())
            Row("clip", $"{index} '{clip.Name}', {clip.Duration:G4} s");
        parts.PrintTree(terminal);
    }

    static void Write(Utf8JsonWriter json, Model model, WorldScene world, InfoParts parts)
    {
        void Triple(string name, Vec3 v) => json.WriteArray(name, [v.X, v.Y, v.Z], json.WriteNumberValue);

        json.WriteString("format", model.Format);
        foreach (var (name, count) in Counts(world))
            json.WriteNumber(name, count);
        json.WriteNumber("area", world.Area());
        var bounds = world.Bounds() is { IsEmpty: false } box ? box : default;
        json.WriteStartObject("bounds");
        Triple("min", bounds.Min - Point3.Origin);
        Triple("max", bounds.Max - Point3.Origin);
        json.WriteEndObject();
        Triple("up", world.Up);
        json.WriteArray("cameras", model.Cameras, camera => json.WriteStringValue(camera.Name));
        json.WriteArray("clips", model.Clips, clip =>
        {
            json.WriteStartObject();
            json.WriteString("name", clip.Name);
            json.WriteNumber("seconds", clip.Duration);
            json.WriteEndObject();
        });
        json.WriteArray("variants", model.Variants, json.WriteStringValue);
        json.WriteNumber("plates", model.PlateCount);
        json.WriteNumberOrNull("metresPerUnit", model.MetresPerUnit);
        parts.Write(json);
        json.WriteArray("warnings", model.Warnings, json.WriteStringValue);
    }
}
