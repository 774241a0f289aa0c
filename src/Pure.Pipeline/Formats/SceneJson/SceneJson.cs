using System.Text.Encodings.Web;
using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Gltf;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Formats.SceneJson;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline;

/// <summary>
/// Saves models in Pure Pipeline's own JSON format, from which <see cref="SceneFile"/> loads an equal scene with
/// equal cameras and settings. Meshes and textures are written into the file, so it stands alone.
/// </summary>
public static class SceneJson
{
    const int Version = 1;

    static Codec<FrameFit> Fit => Words(("all", FrameFit.All), ("subject", FrameFit.Subject));

    static Fields<NamedViewpoint> NamedCamera => Fields.Of(new NamedViewpoint("", Viewpoint.Default))
        .And("name", Text, c => c.Name, (c, v) => c with { Name = v })
        .Including(SettingsCodec.Camera, c => c.Viewpoint, (c, v) => c with { Viewpoint = v });

    internal static ModelFormat Format { get; } = new("json", [".json", ".jsonc"], Recognizes, Read);

    /// <summary>Saves a model. One with clips, a shot or a fragment function gives an error.</summary>
    public static LanguageExt.Fin<LanguageExt.Unit> Save(this Model model, string path)
    {
        try
        {
            return AtomicFile.Save(path, model.Write);
        }
        catch (ArgumentException refusal)
        {
            return new FileError(path, "", refusal.Message);
        }
    }

    /// <summary>Writes a model as UTF-8.</summary>
    /// <exception cref="ArgumentException">The model holds something that the format cannot.</exception>
    public static void Write(this Model model, Stream stream)
    {
        if (!model.Clips.IsEmpty)
            throw new ArgumentException("a scene file holds no animation; save the model without its clips");
        if (model.Settings?.Shot is not null)
            throw new ArgumentException("a scene file holds no shot; describe the view with a viewpoint");
        if (model.Settings?.Look.FragmentFunction is not null)
            throw new ArgumentException("a scene file holds no code; save the look without its fragment function");

        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var writer = new Utf8JsonWriter(stream, options))
        {
            var nothingToRead = new ReadContext("", null, LoadOptions.Default, new([]));
            var nodes = new NodeCodec(null, nothingToRead) { Shared = SharedNodes(model.Scene) };
            writer.WriteStartObject();
            writer.WriteNumber("version", Version);
            TopLevel(nodes, [], nothingToRead).WriteMembers(writer, model);
            nodes.WriteDefinitions(writer);
            writer.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    static bool Recognizes(Source source) =>
        JsonText.HasTopKey(source, "version") && !JsonText.HasTopKey(source, "asset");

    static Model Read(Source source, ReadContext context)
    {
        var file = JsonPlace.Parse(source.Bytes, context.Limits);

        // A glTF file shows what it is only by a key that may come last.
        if (file["asset"] is not null)
            return GltfReader.Read(file, null, context) with { Format = "gltf" };
        var version = file["version"] ?? throw file.Fail($"not a scene file, which starts with \"version\": {Version}");
        if (version.Whole() != Version)
            throw version.Fail($"this program reads scene files of version {Version}, not {version.Whole()}");

        var nodes = new NodeCodec(file, context) { Up = file["up"] is { } up ? Direction.Read(up) : Vec3.UnitY };
        var cameras = file["cameras"] is { } list ? NamedCamera.Codec.List().Read(list).Items : [];
        var model = TopLevel(nodes, cameras, context).Read(file);
        nodes.ReadDefinitions();
        nodes.RefuseIfAllIsMissing();
        return model;
    }

    static Fields<Model> TopLevel(NodeCodec nodes, ImmutableArray<NamedViewpoint> cameras, ReadContext context)
    {
        Viewpoint FindCamera(JsonPlace place) => !place.IsText ? SettingsCodec.Camera.Read(place)
            : cameras.FirstOrDefault(camera => camera.Name == place.Text())?.Viewpoint
                ?? throw place.Fail(Spelling.Unknown("camera", place.Text(), cameras.Select(camera => camera.Name)));
        var render = SettingsCodec.Render(new(FindCamera, SettingsCodec.Camera.Write), context);
        var scene = Fields.Of(new Scene())
            .And("up", Direction, s => s.Up, (s, v) => s with { Up = v })
            .Maybe("front", Direction, s => s.Front, (s, v) => s with { Front = v })
            .And("lights", LightCodec.Codec.List(), s => s.Lights, (s, v) => s with { Lights = v })
            .And("studioFill", Flag, s => s.HasStudioFill, (s, v) => s with { HasStudioFill = v })
            .And("frame", Fit, s => s.Fit, (s, v) => s with { Fit = v })
            .And("nodes", nodes.Codec.List(), s => s.Nodes, (s, v) => s with { Nodes = v })
            .WithEdits(whole => SceneSize.Check(new(whole), context.Limits), context.Execution);
        return Fields.Of(new Model(new Scene()))
            .Allowing("$schema", "version", "parts", "meshes", "materials", "textures")
            .Maybe("metresPerUnit", Positive, m => m.MetresPerUnit, (m, v) => m with { MetresPerUnit = v })
            .And("render", render.Codec, m => m.Settings, (m, v) => m with { Settings = v })
            .And("cameras", NamedCamera.Codec.List(), m => m.Cameras, (m, v) => m with { Cameras = v })
            .Including(scene, m => m.Scene, (m, v) => m with { Scene = v });
    }

    static HashSet<Node> SharedNodes(Scene scene)
    {
        HashSet<Node> seen = new(ReferenceEqualityComparer.Instance), shared = new(seen.Comparer);
        for (var pending = new Stack<Node>(scene.Nodes); pending.TryPop(out var node);)
        {
            if (!seen.Add(node))
                shared.Add(node);
            else
                node.Children.ToList().ForEach(pending.Push);
        }

        return shared;
    }
}
