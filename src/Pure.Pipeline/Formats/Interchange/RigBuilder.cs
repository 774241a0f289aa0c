// FBX and COLLADA are interchange formats: they carry a scene from one modelling program to another in the modeller's
// own terms, where glTF holds what a renderer wants. This folder closes that gap for both. Polygons whose attributes
// are indexed apart become meshes, separate maps become materials, and curves of any property become tracks.

using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>A mesh that is ready, and a material whose images are still to be decoded.</summary>
readonly record struct PartDraft(Deformable Shape, MaterialDraft? Material);

/// <summary>Gathers a file's nodes, parts and cameras, and makes a model of them.</summary>
sealed class RigBuilder(ReadContext context)
{
    readonly List<RigNode> nodes = [];
    readonly List<(int Node, PartDraft[] Parts)> dressed = [];
    readonly List<RigCamera> cameras = [];
    long faces;

    public Budget Budget { get; } = new(context.Limits);

    public RigNode this[int index] { get => nodes[index]; set => nodes[index] = value; }

    /// <summary>Adds a node after its parent, and gives its index.</summary>
    public int Add(RigNode node)
    {
        context.Execution.Cancellation.ThrowIfCancellationRequested();
        context.Limits.CheckNodes(nodes.Count + 1);
        nodes.Add(node);
        return nodes.Count - 1;
    }

    /// <summary>Gives a node what it draws.</summary>
    /// <param name="index">The node.</param>
    /// <param name="parts">The meshes and their materials.</param>
    /// <param name="placement">From the meshes' coordinates to the node's. Nodes below do not inherit it.</param>
    /// <param name="joints">Those of its skin, bound in the node's coordinates, or none.</param>
    public void Dress(int index, PartDraft[] parts, Transform placement, IReadOnlyList<Joint> joints)
    {
        const long BytesPerVertex = 24, BytesPerJoint = 104;
        context.Execution.Cancellation.ThrowIfCancellationRequested();
        faces += parts.Sum(part => (long)Math.Max(part.Shape.Mesh.TriangleCount, part.Shape.Mesh.FaceCount));
        context.Limits.CheckTriangles(faces);

        // Each node that deforms a mesh makes its own copy, once for its skin and for each morph.
        long copies = nodes[index].MorphWeights.Items.Count(weight => weight != 0) + Math.Min(joints.Count, 1);
        long vertices = parts.Sum(part => (long)part.Shape.Mesh.Positions.Length);
        Budget.Spend(copies * vertices * BytesPerVertex + joints.Count * BytesPerJoint);

        var skin = joints.Select(joint => joint with { InverseBind = placement.Then(joint.InverseBind) });
        nodes[index] = joints.Count > 0 ? nodes[index] with { Skin = skin.ToImmutableArray() }
            : placement != Transform.Identity ? nodes[index] with { Copies = ImmutableArray.Create(placement) }
            : nodes[index];
        dressed.Add((index, parts));
    }

    public ImmutableArray<Transform> WorldTransforms() => new Rig(nodes.ToImmutableArray()).WorldTransforms();

    /// <summary>Adds a camera that looks down its node's −Z.</summary>
    public void AddCamera(string name, int node, Viewpoint? lens)
    {
        if (lens is null)
            context.Warn($"left out the camera {Wording.Quote(name)}, which has no field of view");
        else
            cameras.Add(new(name, node, lens));
    }

    /// <summary>The model in its stored pose, with a clip for each list of tracks that is not empty.</summary>
    public Model ToModel(List<(string Name, Track[] Tracks)> clips, Vec3 up, Vec3? front, double metresPerUnit)
    {
        var rig = ToRig();
        var model = new Model(rig.ToScene())
        {
            Cameras = [.. rig.Viewpoints().OfType<NamedViewpoint>()],
            Clips =
            [
                .. from clip in clips
                   where clip.Tracks.Length > 0
                   select new AnimationClip(clip.Name, rig, clip.Tracks.Frozen()),
            ],
            MetresPerUnit = metresPerUnit > 0 && double.IsFinite(metresPerUnit) ? metresPerUnit : null,
        };
        return model.MapScene(scene => scene with { Up = up, Front = front });
    }

    Rig ToRig()
    {
        var drafts = dressed.SelectMany(each => each.Parts).Select(part => part.Material).OfType<MaterialDraft>();
        var materials = MaterialBuilder.Build([.. drafts.Distinct()], context);
        var white = new Material();
        Deformable Finished(PartDraft part) => part.Shape with
        {
            Material = part.Material is { } draft ? materials[draft]
                : part.Shape.Mesh.Colors.IsEmpty ? Material.Default
                : white,
        };

        foreach (var (index, parts) in dressed)
            nodes[index] = nodes[index] with { Parts = Array.ConvertAll(parts, Finished).Frozen() };
        return new(nodes.ToImmutableArray()) { Cameras = AimedCameras() };
    }

    ImmutableArray<RigCamera> AimedCameras()
    {
        var world = cameras.Count == 0 ? [] : WorldTransforms();
        var blind = cameras.FindAll(camera => camera.Placed(world[camera.Node]) is null);
        foreach (var camera in blind)
            context.Warn($"left out the camera {Wording.Quote(camera.Name)}, which has no direction");
        return [.. cameras.Except(blind)];
    }
}
