namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>A mesh, and the transform that places it in the world.</summary>
readonly record struct Placement(Mesh Mesh, Transform Transform);

/// <summary>
/// Meshes that bound a solid together. Files part a solid's surface by material, so the meshes that are open by
/// themselves and placed by the same transform are taken as one.
/// </summary>
/// <param name="Members">Where each of the meshes is in the list of placements.</param>
/// <param name="Shells">The meshes and their shells.</param>
/// <param name="Transform">What places them all.</param>
sealed record Body(int[] Members, Shells Shells, Transform Transform)
{
    /// <summary>The bodies of the placed polygons. Lines and points are in none.</summary>
    public static Body[] Find(IReadOnlyList<Placement> placements, bool sealsCracks, Execution execution)
    {
        int[] surfaces =
        [
            .. Enumerable.Range(0, placements.Count).Where(index => placements[index].Mesh.TriangleCount > 0),
        ];
        Mesh[] meshes =
            [.. surfaces.Select(index => placements[index].Mesh).Distinct<Mesh>(ReferenceEqualityComparer.Instance)];
        var alone = execution.Map(meshes.Length, index => new Shells([meshes[index]], sealsCracks))
            .ToDictionary<Shells, Mesh>(shells => shells.Meshes[0], ReferenceEqualityComparer.Instance);

        var byClosedness = surfaces.ToLookup(index => alone[placements[index].Mesh].AreAllClosed);
        int[][] groups =
        [
            .. byClosedness[true].Select(index => new[] { index }),
            .. byClosedness[false].GroupBy(index => placements[index].Transform).Select(group => group.ToArray()),
        ];
        return execution.Map(groups.Length, group =>
        {
            int[] members = groups[group];
            var (mesh, transform) = placements[members[0]];
            var shells = members.Length == 1
                ? alone[mesh]
                : new([.. members.Select(index => placements[index].Mesh)], sealsCracks);
            return new Body(members, shells, transform);
        });
    }
}
