namespace Pure.Pipeline.Internal.Animation;

/// <summary>A node that moves a skin, and the way from the skin's coordinates to its own when it was bound.</summary>
readonly record struct Joint(int Node, Transform InverseBind);

/// <summary>A node of a rig, at rest.</summary>
sealed record RigNode
{
    public string Name { get; init; } = "";

    /// <summary>The index of the node above, which comes earlier in the rig, or −1.</summary>
    public int Parent { get; init; } = -1;

    public Pose Pose { get; init; } = Pose.Identity;

    /// <summary>If set, it stands in for the pose as long as no track moves the node.</summary>
    public Transform? Matrix { get; init; }

    public EquatableArray<Deformable> Parts { get; init; }

    /// <summary>If there are any, the parts are drawn once under each of these.</summary>
    public EquatableArray<Transform> Copies { get; init; }

    public EquatableArray<double> MorphWeights { get; init; }

    public EquatableArray<Joint> Skin { get; init; }

    public Light? Light { get; init; }

    /// <summary>A hidden node and those below it show nothing, but still move skins.</summary>
    public bool IsHidden { get; init; }

    public RigNode Moved(Track track, double seconds) => track.Target switch
    {
        TrackTarget.Translation => Posed(Pose with { Translation = track.VectorAt(seconds) }),
        TrackTarget.Rotation => Posed(Pose with { Rotation = track.RotationAt(seconds) }),
        TrackTarget.Scale => Posed(Pose with { Scale = track.VectorAt(seconds) }),
        TrackTarget.Visibility => this with { IsHidden = track.NumbersAt(seconds)[0] == 0 },
        _ when track.MorphTarget is { } target => WithMorphWeight(target, track.NumbersAt(seconds)[0]),
        _ => this with { MorphWeights = track.NumbersAt(seconds) },
    };

    public Transform ToTransform() => Matrix ?? Pose.ToTransform();

    RigNode Posed(Pose pose) => this with { Pose = pose, Matrix = null };

    RigNode WithMorphWeight(int target, double weight)
    {
        double[] weights = new double[Math.Max(MorphWeights.Items.Length, target + 1)];
        MorphWeights.Items.CopyTo(weights);
        weights[target] = weight;
        return this with { MorphWeights = weights.Frozen() };
    }
}

/// <summary>Gives a rig whose materials, lights and lenses follow the present values of numbered properties.</summary>
delegate Rig PropertyDriver(Rig rig, IReadOnlyDictionary<int, ImmutableArray<double>> values);

/// <summary>A scene whose nodes are numbered, so that tracks and skins can refer to them.</summary>
sealed record Rig(EquatableArray<RigNode> Nodes)
{
    /// <summary>The cameras that move with nodes: all of the model's, each with a view at rest, or none.</summary>
    public EquatableArray<RigCamera> Cameras { get; init; }

    /// <summary>Is needed only by tracks whose target is <see cref="TrackTarget.Property"/>.</summary>
    public PropertyDriver? Driver { get; init; }

    public Rig Moved(ImmutableArray<Track> tracks, double seconds)
    {
        var nodes = Nodes.Items.ToArray();
        Dictionary<int, ImmutableArray<double>> properties = [];
        foreach (var track in tracks)
        {
            if (track.Target == TrackTarget.Property)
                properties[track.Node] = track.NumbersAt(seconds);
            else
                nodes[track.Node] = nodes[track.Node].Moved(track, seconds);
        }

        var moved = this with { Nodes = nodes.Frozen() };
        return properties.Count > 0 ? Driver!(moved, properties) : moved;
    }

    /// <summary>The view of each camera, or null for one that is scaled to nothing.</summary>
    public NamedViewpoint?[] Viewpoints()
    {
        var world = Cameras.Items.IsEmpty ? [] : WorldTransforms();
        return [.. Cameras.Items.Select(camera => camera.Placed(world[camera.Node]))];
    }

    /// <summary>For each node, the transform from its coordinates to the world's.</summary>
    public ImmutableArray<Transform> WorldTransforms()
    {
        var world = new Transform[Nodes.Items.Length];
        foreach (var (index, node) in Nodes.Items.Index())
            world[index] = node.Parent < 0 ? node.ToTransform() : node.ToTransform().Then(world[node.Parent]);
        return world.Frozen();
    }

    public Scene ToScene()
    {
        var nodes = Nodes.Items;
        var world = WorldTransforms();
        var shown = new bool[nodes.Length];
        foreach (var (index, node) in nodes.Index())
            shown[index] = !node.IsHidden && (node.Parent < 0 || shown[node.Parent]);

        // Built from the leaves up. The list before those of the nodes is for the roots.
        var below = new ImmutableStack<Node>[nodes.Length + 1];
        Array.Fill(below, []);
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            if (!shown[index])
                continue;
            var node = nodes[index];
            var drawn = node.Skin.Items.IsEmpty ? Drawn(node, [], world[index]) : new();
            if (!node.Skin.Items.IsEmpty)
                below[0] = below[0].Push(UnderNamesAbove(node, Skinned(node, world[index], world)));
            below[node.Parent + 1] = below[node.Parent + 1].Push(drawn with
            {
                Name = node.Name,
                Transform = node.ToTransform(),
                Light = node.Light,
                Children = [.. drawn.Children, .. below[index + 1]],
            });
        }

        return new(below[0]);
    }

    /// <summary>Keeps the path by which a part is chosen, when it is taken out of its place.</summary>
    Node UnderNamesAbove(RigNode node, Node lifted)
    {
        for (int above = node.Parent; above >= 0; above = Nodes.Items[above].Parent)
        {
            if (Nodes.Items[above].Name is not "" and var name)
                lifted = Node.Group(lifted) with { Name = name };
        }

        return lifted;
    }

    /// <summary>
    /// A skin follows its joints alone, so it becomes a root. Its vertices are still kept in its node's coordinates
    /// where that is possible, which keeps them precise and shows the right side of a mirrored model.
    /// </summary>
    static Node Skinned(RigNode node, Transform own, ImmutableArray<Transform> world)
    {
        var frame = own.Inverse().IsSome ? own : Transform.Identity;
        var intoFrame = frame.Inverted();
        var joints = node.Skin.Items.Select(joint => joint.InverseBind.Then(world[joint.Node]).Then(intoFrame));
        return Drawn(node, [.. joints], frame) with { Name = node.Name, Transform = frame };
    }

    static Node Drawn(RigNode node, ImmutableArray<Transform> joints, Transform frame)
    {
        Node[] parts =
            [.. node.Parts.Items.Select(p => new Node(p.Deformed(node.MorphWeights, joints, frame), p.Material))];
        var whole = parts is [var only] ? only : Node.Group(parts);
        return node.Copies.Items.IsEmpty ? whole : Node.Group(node.Copies.Items.Select(whole.Transformed));
    }
}
