using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using Pure.Tests;

namespace Pure.Properties;

/// <summary>The formats that hold a graph: glTF, 3MF and the scene file.</summary>
public partial class SceneFormatLaws
{
    static readonly Picture Checks = new(2, 2, (x, y) => new(x, y, 0.5f, 0.5f));

    static Gen<Color> Colors => Spaces.Between(0, 2).Four()
        .Select(c => new Color((float)c.Item1, (float)c.Item2, (float)c.Item3, (float)c.Item4 / 2));

    static Gen<Mesh> Meshes =>
        from count in Gen.Choose(3, 12)
        from scale in Spaces.Scales
        from points in Spaces.Displacements.ArrayOf(count)
        from faces in Gen.Choose(1, 8)
        from indices in Gen.Choose(0, count - 1).ArrayOf(3 * faces)
        select new Mesh([.. points.Select(point => (point * scale).ToVector3())], [.. indices]);

    static Gen<(Mesh Mesh, Transform Place)> Placed => Meshes.Zip(Spaces.Transforms);

    static Gen<Material> Materials =>
        from color in Colors
        from share in Spaces.Between(0, 1)
        from name in Gen.Elements("", "Tür", "\"</a>\\\n")
        from map in Gen.Elements(null, new TextureMap(new(Checks)) { Transform = Matrix3x2.CreateScale(0.1f, 3) })
        from finish in Gen.Elements<Finish>(
            new Finish.Unlit(), new Finish.Phong(color, 99 * share), new Finish.MetallicRoughness(share, 1 - share),
            new Finish.SpecularGlossiness(color, share) { Map = map })
        select new Material { Name = name, Color = color, Finish = finish, NormalMap = map, Halo = new(color, share) };

    static Gen<Model> Models =>
        from nodes in Nodes(depth: 3).Two()
        from up in Spaces.Ups
        from viewport in Spaces.Viewports
        from light in Colors
        select new Model(new Scene(nodes.Item1, nodes.Item2, nodes.Item1) { Up = up })
        {
            Format = "json",
            Cameras = [new("a", new() { Eye = Point3.Origin + up })],
            Settings = new() { Viewport = viewport, Look = new() { Lights = [new SpotLight(default, up, light)] } },
        };

    [Law]
    public Property A_mesh_comes_back_from_gltf_and_glb() => Prop.ForAll(Placed.ToArbitrary(), placed =>
    {
        var gltf = AsGltf(placed);
        Assert.Equal(Corners(placed), gltf.ToGlb().Opened().Scene.Corners());
        Assert.Equal(Corners(placed), gltf.ToText().Opened().Scene.Corners());
    });

    [Law]
    public Property A_mesh_comes_back_from_3mf() => Prop.ForAll(Placed.ToArbitrary(), placed => Assert.Equal(
        Corners(placed), Packed(AsThreeMf(placed)).Opened().Scene.Corners(),
        (a, b) => (a - b).Length <= 1e-6 * (placed.Mesh.Bounds.Size.Length + a.FromOrigin.Length)));

    [Law]
    public Property A_saved_scene_loads_back_equal() =>
        Prop.ForAll(Models.ToArbitrary(), model => Assert.Equal(model, Saved(model).Opened()));

    [Law(400)]
    public Property Damaged_glb_is_survived() =>
        Damage.IsSurvivedByModels(Placed.Select(placed => AsGltf(placed).ToGlb()), "a.glb");

    [Law(600)]
    public Property Damaged_gltf_is_survived_and_plays() => Damage.IsSurvived(
        Placed.Select(placed => AsGltf(placed).ToText()).SelectMany(Renumbered).Select(Encoding.UTF8.GetBytes), Played);

    /// <summary>Most damage breaks the syntax; changing only numbers reaches the reader behind the parser.</summary>
    [Law(600)]
    public Property Wrong_numbers_are_survived() => Prop.ForAll(
        Gen.OneOf(
                Placed.Select(placed => AsGltf(placed).ToText()),
                Placed.Select(AsThreeMf),
                Gen.Constant(File.ReadAllText(Repository.PathOf("tests/SceneJson/version-1.json"))))
            .SelectMany(Renumbered).SelectMany(Renumbered).ToArbitrary(),
        text =>
        {
            Played(text.StartsWith('<') ? Packed(text) : Encoding.UTF8.GetBytes(text))
                .IfFail(error => { Assert.IsType<FileError>(error); });
        });

    [Law(400)]
    public Property Damaged_3mf_archives_are_survived() =>
        Damage.IsSurvivedByModels(Placed.Select(AsThreeMf).Select(Packed), "a.3mf");

    [Law(400)]
    public Property Damaged_3mf_parts_are_survived() => Damage.IsSurvived(
        Placed.Select(AsThreeMf).Select(Encoding.UTF8.GetBytes), part => Damage.LoadAndCheck(Packed(part), "a.3mf"));

    [Law(400)]
    public Property Damaged_scene_files_are_survived() => Damage.IsSurvivedByModels(Models.Select(Saved), "a.json");

    static Gen<Node> Nodes(int depth) =>
        from mesh in Meshes
        from colors in Colors.ArrayOf(mesh.Positions.Length)
        from material in Materials
        from place in Gen.OneOf(Spaces.Transforms, Spaces.Displacements.Select(Transform.Translate))
        from count in Gen.Choose(0, depth > 1 ? 2 : 0)
        from children in count == 0 ? Gen.Constant<Node[]>([]) : Nodes(depth - 1).ArrayOf(count)
        select new Node(mesh with { Colors = [.. colors] }, material) { Transform = place, Children = [.. children] };

    static LanguageExt.Fin<Scene> Played(byte[] file) =>
        Damage.LoadAndCheck(file, "a").Map(model => model.SceneAt(0.5));

    [GeneratedRegex(@"(?<=[\s\['])\d+(?=[\s,'\]])")]
    private static partial Regex WholeNumber { get; }

    static Gen<string> Renumbered(string text) =>
        from number in Gen.Elements<Match>(WholeNumber.Matches(text))
        from other in Gen.Elements("0", "1", "2", "3", "5", "-1", "0.5", "5121", "99999", "2147483647", "1e39", "1e308")
        select text[..number.Index] + other + text[(number.Index + number.Length)..];

    static Point3[] Corners((Mesh Mesh, Transform Place) placed) =>
        new Scene(new Node(placed.Mesh) { Transform = placed.Place }).Corners();

    static byte[] Saved(Model model)
    {
        var stream = new MemoryStream();
        model.Write(stream);
        return stream.ToArray();
    }

    static string Listed(string separator, params IEnumerable<double> numbers) =>
        string.Join(separator, numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));

    static Vec3[] Columns(Transform t) => [t.XAxis, t.YAxis, t.ZAxis, t.Origin.FromOrigin];

    /// <summary>The mesh, among one of everything else that a file can hold, none of which moves it at rest.</summary>
    static GltfBuilder AsGltf((Mesh Mesh, Transform Place) placed)
    {
        var (mesh, place) = placed;
        var matrix = Columns(place).SelectMany((column, i) => new[] { column.X, column.Y, column.Z, i / 3 });
        var gltf = new GltfBuilder()
            .Floats("VEC3", [.. mesh.Positions.SelectMany(p => new[] { p.X, p.Y, p.Z })])
            .Accessor<ushort>("SCALAR", [.. mesh.Indices.Select(index => (ushort)index)])
            .Floats("SCALAR", 0, 1)
            .Accessor<byte>("VEC4", new byte[4 * mesh.Positions.Length])
            .Floats("VEC4", 0, 0, 0, 1, 1, 0, 0, 0)
            .Floats("VEC4", [.. Enumerable.Repeat(0.25f, 4 * mesh.Positions.Length)]);
        gltf.Json["accessors"]![2]!["sparse"] = System.Text.Json.Nodes.JsonNode.Parse($$"""
            { "count": 1, "indices": { "bufferView": {{gltf.View<byte>([1])}}, "componentType": 5121 },
              "values": { "bufferView": {{gltf.View<float>([2])}} } }
            """);
        return gltf.With($$"""
            { "scene": 0, "scenes": [{ "nodes": [0] }],
              "nodes": [{ "children": [1, 2, 3] }, { "mesh": 0, "matrix": [{{Listed(",", matrix)}}] },
                        { "camera": 0, "scale": [1, 1, 1], "extensions": { "KHR_lights_punctual": { "light": 0 } } },
                        { "mesh": 1, "skin": 0 }],
              "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "COLOR_0": 5 }, "indices": 1, "mode": 4,
                                            "material": 0, "targets": [{ "POSITION": 0 }] }] },
                         { "primitives": [{ "attributes": { "POSITION": 0, "JOINTS_0": 3, "WEIGHTS_0": 5 },
                                            "indices": 6 }] }],
              "materials": [{ "normalTexture": { "index": 0, "texCoord": 1 }, "emissiveFactor": [1, 0, 0] }],
              "textures": [{ "source": 0, "sampler": 0 }], "samplers": [{ "wrapS": 33071 }],
              "images": [{ "bufferView": {{gltf.View<byte>(Checks.Encode())}} }], "skins": [{ "joints": [2] }],
              "cameras": [{ "type": "perspective", "perspective": { "yfov": 1, "znear": 1, "zfar": 5 } }],
              "extensions": { "KHR_lights_punctual": { "lights": [{ "type": "point", "intensity": 1 }] } },
              "animations": [{ "samplers": [{ "input": 2, "output": 4 }, { "input": 2, "output": 2 }],
                               "channels": [{ "sampler": 0, "target": { "node": 2, "path": "rotation" } },
                                            { "sampler": 1, "target": { "node": 1, "path": "weights" } }] }] }
            """).Accessor<byte>("SCALAR", [0]);
    }

    static string AsThreeMf((Mesh Mesh, Transform Place) placed)
    {
        var vertices = placed.Mesh.Positions.Select(p =>
            $"<vertex x='{Listed("", p.X)}' y='{Listed("", p.Y)}' z='{Listed("", p.Z)}'/>");
        var triangles = placed.Mesh.Indices.Chunk(3)
            .Select(t => $"<triangle v1='{t[0]}' v2='{t[1]}' v3='{t[2]}' pid='7' p1='0'/>");
        string matrix = Listed(" ", Columns(placed.Place).SelectMany(column => new[] { column.X, column.Y, column.Z }));
        return ThreeMfBuilder.Part($"""
            <basematerials id='3'><base displaycolor='#FF0000'/></basematerials>
            <m:compositematerials id='4' matid='3' matindices='0'><m:composite values='1'/></m:compositematerials>
            <m:texture2d id='5' path='/a.png'/><m:texture2dgroup id='6' texid='5'><m:tex2coord u='0' v='1'/>
            </m:texture2dgroup><m:multiproperties id='7' pids='4 6'><m:multi pindices='0 0'/></m:multiproperties>
            <object id='2' pid='3' pindex='0'><mesh><vertices>{string.Concat(vertices)}</vertices>
            <triangles>{string.Concat(triangles)}</triangles></mesh></object>
            <object id='1'><components><component objectid='2' transform='{matrix}'/></components></object>
            """);
    }

    static byte[] Packed(string part) => Packed(Encoding.UTF8.GetBytes(part));

    static byte[] Packed(byte[] part) => ThreeMfBuilder.Zip((ThreeMfBuilder.Root, part), ("a.png", Checks.Encode()));
}
