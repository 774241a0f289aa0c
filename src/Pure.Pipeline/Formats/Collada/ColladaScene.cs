using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>Walks the visual scene into a rig. A node that is instantiated twice becomes two.</summary>
sealed class ColladaScene
{
    readonly ColladaDocument document;
    readonly RigBuilder rig;
    readonly ReadContext context;
    readonly ColladaGraph graph;
    readonly ColladaShapes shapes;
    readonly ColladaMaterials materials;
    readonly ColladaAnimations animations;
    readonly Dictionary<ColladaElement, int> indexOf = [];
    readonly Dictionary<ColladaElement, List<ColladaValue[]>> runsOf = [];
    readonly List<(int Node, ColladaElement Instance)> instances = [];

    public ColladaScene(ColladaDocument document, RigBuilder rig, ReadContext context)
    {
        this.document = document;
        this.rig = rig;
        this.context = context;
        shapes = new(document, context);
        materials = new(document, context);
        animations = new(document, context);
        graph = new(document, context);
        var pending = new Stack<(ColladaElement Node, int Parent)>(graph.Roots.Reverse().Select(root => (root, -1)));
        while (pending.TryPop(out var next))
        {
            int index = Add(next.Node, next.Parent);
            foreach (var child in Enumerable.Reverse(graph.ChildrenOf(next.Node)))
                pending.Push((child, index));
        }

        // Only now has every joint its place in the rig.
        foreach (var (node, instance) in instances)
        {
            if (shapes.Of(instance, "url") is { } shape)
                Dress(node, shape, instance);
        }

        if (graph.Roots.Length == 0)
            DrawLibrary();
        else if (instances.Count == 0)
            context.Warn("the scene shows no meshes");
    }

    public ColladaRestPose RestPose { get; } = new();

    public List<(string Name, Track[] Tracks)> Clips() => animations.Clips();

    /// <summary>COLLADA itself cannot hide a node, but the exporters of Maya and 3ds Max add a way.</summary>
    static bool Hides(ColladaElement extra) =>
        extra.Within("visibility")?.Text is { Length: > 0 } text && text.Trim('0', '.', ',') is "" or "false";

    /// <summary>A file with no scene shows each of its geometries once.</summary>
    void DrawLibrary()
    {
        foreach (var geometry in document.Library("geometries", "geometry"))
        {
            if (shapes.Of(geometry, depth: 0) is { } shape)
                Dress(rig.Add(new() { Name = geometry.Label }), shape, geometry);
        }
    }

    int Add(ColladaElement node, int parent)
    {
        bool isHidden = (parent >= 0 && rig[parent].IsHidden) || node.All("extra").Any(Hides);
        if (!runsOf.TryGetValue(node, out var runs))
        {
            var steps = ColladaTransforms.StepsOf(node);
            runs = Array.Exists(steps, animations.Drives) ? ColladaTransforms.Runs(steps) : [steps];
            runsOf[node] = runs;
        }

        int index = parent;
        foreach (var run in runs)
        {
            var stored = ColladaTransforms.Product(run, step => step.Numbers);
            index = rig.Add(new() { Parent = index, Matrix = stored, IsHidden = isHidden });
            animations.AddMover(index, run);
        }

        rig[index] = rig[index] with { Name = node.Label };
        indexOf.TryAdd(node, index);
        AddInstances(node, index, isHidden);
        return index;
    }

    void AddInstances(ColladaElement node, int index, bool isHidden)
    {
        // A rig node has one skin and one morph, so each of several instances gets a node of its own.
        var drawn = node.Children.FindAll(each => each.Name is "instance_geometry" or "instance_controller");
        foreach (var instance in isHidden ? [] : drawn)
            instances.Add((drawn.Count == 1 ? index : rig.Add(new() { Parent = index }), instance));
        foreach (var instance in node.All("instance_camera"))
        {
            if (document.Follow(instance, "url", "camera") is { } camera)
                rig.AddCamera(node.Label is [_, ..] name ? name : camera.Label, index, LensOf(camera));
        }

        if (node["instance_light"] is not null)
            context.Warn("left out the file's lights");
    }

    /// <summary>A camera gives any two of its width, its height and their ratio.</summary>
    static Viewpoint? LensOf(ColladaElement camera)
    {
        double? Value(string name) => camera["optics"]?["technique_common"]?.Within(name)?.Value();
        double? aspect = Value("aspect_ratio") ?? Value("xmag") / Value("ymag");
        return (Value("ymag") ?? Value("xmag") / (aspect ?? 1)) is { } half
            ? Lenses.Orthographic(2 * Math.Abs(half), aspect)
            : Lenses.Perspective(Value("yfov") ?? Lenses.VerticalAngle(Value("xfov") ?? 0, aspect ?? 1), aspect);
    }

    void Dress(int node, ColladaShape shape, ColladaElement instance)
    {
        if (shape.WeightSource is not null)
        {
            rig[node] = rig[node] with { MorphWeights = shape.Weights.ToImmutableArray() };
            animations.AddMorph(node, new(shape.WeightSource, shape.Weights));
        }

        PartDraft[] parts =
        [
            .. shape.Parts.Zip(shape.Geometry.Parts, (deformable, part) =>
                new PartDraft(deformable, materials.Of(part, instance, shape.IsSingleSided))),
        ];
        var joints = JointsOf(shape, instance, node);
        rig.Dress(node, parts, shape.Geometry.Origin.Transform.Then(shape.BindShape), joints);
        RestPose.Add(node, shape.BindShape, joints);
    }

    /// <summary>A joint is named by its scoped ID under the instance's skeletons, or else in any way.</summary>
    Joint[] JointsOf(ColladaShape shape, ColladaElement instance, int node)
    {
        if (shape.Joints.Length == 0)
            return [];
        var roots = instance.All("skeleton").Select(skeleton => document.Find(skeleton.Text, "node"));
        var within = roots.OfType<ColladaElement>().Distinct().SelectMany(root => root.Subtree()).ToList();
        var named = new Dictionary<string, int>();
        foreach (var candidates in new[] { within.FindAll(indexOf.ContainsKey), [.. indexOf.Keys] })
        {
            foreach (string key in new[] { "sid", "id", "name" })
                candidates.ForEach(each => named.TryAdd(each.Attribute(key) ?? "", indexOf[each]));
        }

        var spare = new Joint(node, Transform.Identity);
        if (shape.Joints.Select(joint => joint.Name).Where(name => !named.ContainsKey(name)).ToArray() is [_, ..] lost)
            context.Warn($"the joints {Wording.QuoteSome(lost)} are not in the scene, and move nothing");
        Joint Of((string Name, Transform InverseBind) joint) =>
            named.TryGetValue(joint.Name, out int index) ? new(index, joint.InverseBind) : spare;
        return [.. shape.Joints.Select(Of), spare];
    }
}
