using Pure.Pipeline.Internal.Editing.Sections;

namespace Pure.Pipeline;

/// <summary>
/// Cuts scenes by planes. Each polygon is clipped, which leaves a closed solid open along a rim of edges that lie in
/// the plane. The rim is chained into outlines, and these are filled with a cap. The result is an ordinary scene, so
/// every pass, shadow and algorithm shows the same cut.
/// </summary>
public static class Sectioning
{
    /// <summary>
    /// The part of a scene on and behind a plane, where <c>Normal · p ≤ Offset</c> in world coordinates. Closed solids
    /// are capped, with their holes and cavities kept. Open meshes, lines and points are just cut.
    /// </summary>
    /// <remarks>
    /// Every node stays, with its name, transform, material and light; only meshes change or go. An open mesh that is
    /// cut becomes two-sided, so that its inside shows.
    /// </remarks>
    /// <exception cref="ArgumentException">The plane's normal is zero, or a number of it is not finite.</exception>
    public static Scene Section(this Scene scene, Plane3 plane, Execution? execution = null)
    {
        if (plane.Normal == default || !plane.Normal.IsFinite || !double.IsFinite(plane.Offset))
            throw new ArgumentException("A section needs a plane of finite numbers whose normal is not zero.");

        var placements = new List<Placement>();
        Placements.Replace(scene, placement =>
        {
            placements.Add(placement);
            return new(placement.Mesh);
        });
        var halves = new Queue<Replacement>(Halves(placements, plane, execution ?? Execution.Default));
        return Placements.Replace(scene, _ => halves.Dequeue());
    }

    /// <summary>The part of a scene on and behind all of several planes.</summary>
    /// <inheritdoc cref="Section(Scene, Plane3, Execution?)"/>
    public static Scene Section(this Scene scene, IEnumerable<Plane3> planes, Execution? execution = null) =>
        planes.Aggregate(scene, (rest, plane) => rest.Section(plane, execution));

    /// <summary>What is left of each placed mesh.</summary>
    static Replacement[] Halves(List<Placement> placements, Plane3 plane, Execution execution)
    {
        var halves = execution.Map(placements.Count, index =>
        {
            var (mesh, transform) = placements[index];
            return new Replacement(mesh.Topology == Topology.Polygons
                ? mesh
                : MeshCutter.CutStrokes(mesh, new(plane, transform, mesh.Bounds)));
        });

        // Instances that the plane meets in the same way go on sharing one mesh.
        var cuts = Body.Find(placements, sealsCracks: true, execution)
            .GroupBy(body => (body.Shells, Knife: new Knife(plane, body.Transform, body.Shells.Bounds))).ToList();
        execution.For(cuts.Count, index =>
        {
            var (shells, knife) = cuts[index].Key;
            var meshes = Capping.CutAndCap(shells, knife, execution.Cancellation);
            // A cut through one of an open body's meshes lays the backs of them all bare.
            bool isOpened =
                !shells.AreAllClosed && !meshes.SequenceEqual(shells.Meshes, ReferenceEqualityComparer.Instance);
            foreach (var (member, placement) in cuts[index].SelectMany(body => body.Members.Index()))
                halves[placement] = new(meshes[member], isOpened && meshes[member] is not null);
        });
        return halves;
    }
}
