using FsCheck;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>Law 2. Many of the exhibits' faces coincide, so exact ties in depth are the rule here.</summary>
public class OrderLaw
{
    [Law(40)]
    public Property The_order_of_objects_and_lights_does_not_matter() => ForAll(Exhibit.All, given =>
        AssertAlike(given, scene =>
            scene with { Nodes = [.. Shuffled(scene.Nodes.Length).Select(i => scene.Nodes[i])] }));

    [Law(40)]
    public Property The_order_of_faces_does_not_matter() =>
        ForAll(Exhibit.All, given => AssertAlike(given, WithFacesShuffled));

    [Law(1)]
    public Property Nor_does_it_in_a_large_mesh() =>
        ForAll(Exhibit.Large, given => AssertAlike(given, WithFacesShuffled));

    static Scene WithFacesShuffled(Scene scene) =>
        new(scene.Nodes.Select(node => node.Mesh is { } mesh ? node with { Mesh = Shuffled(mesh) } : node));

    static void AssertAlike(Exhibit given, Func<Scene, Scene> reorder) =>
        Outcome.AssertAlike(
            Outcome.Of(given.Build(), given.Settings), Outcome.Of(reorder(given.Build()), given.Settings));

    /// <summary>A shuffle in which the last always comes first, so that even two items change places.</summary>
    static int[] Shuffled(int count)
    {
        int[] order = [.. Enumerable.Range(0, count).Reverse()];
        new Random(count).Shuffle(order.AsSpan(Math.Min(1, count)));
        return order;
    }

    static Mesh Shuffled(Mesh mesh)
    {
        var (order, faces) = (Shuffled(mesh.FaceCount), new List<ImmutableArray<int>>());
        for (int start = 0; start < mesh.Indices.Length; start += faces[^1].Length)
            faces.Add(mesh.Indices.Slice(
                start, mesh.FaceSizes.IsEmpty ? mesh.Indices.Length / mesh.FaceCount : mesh.FaceSizes[faces.Count]));

        ImmutableArray<T> InOrder<T>(ImmutableArray<T> items) =>
            items.IsEmpty ? items : [.. order.Select(face => items[face])];
        return mesh with
        {
            Indices = [.. order.SelectMany(face => faces[face])],
            FaceSizes = InOrder(mesh.FaceSizes),
            FaceColors = InOrder(mesh.FaceColors),
            SmoothingGroups = InOrder(mesh.SmoothingGroups),
        };
    }
}
