namespace Pure.Pipeline.Internal.Animation;

/// <summary>A camera that rides on a node of a rig. It looks down the node's −Z, with +Y up.</summary>
/// <param name="Name">What the file calls it.</param>
/// <param name="Node">The node's index in its rig.</param>
/// <param name="Lens">All but the place and the direction.</param>
sealed record RigCamera(string Name, int Node, Viewpoint Lens)
{
    /// <summary>The view from a node with this transform to the world; null if that leaves it no direction.</summary>
    public NamedViewpoint? Placed(Transform pose)
    {
        Vec3 back = pose.ZAxis.Normalized(), up = pose.YAxis.Normalized();
        if (back.Cross(up).Length is not > 0 || !pose.Origin.FromOrigin.IsFinite)
            return null;
        return new(Name, Lens.WithCamera(Camera.LookAt(default, Point3.Origin - back, up) with { Eye = pose.Origin }));
    }
}
