using Pure.Pipeline.Internal.Editing.Coplanar;
using Pure.Pipeline.Internal.Editing.Graphs;
using Pure.Pipeline.Internal.Stages.ModelTransform;
namespace Pure.Pipeline;

/// <summary>
/// Two faces in one plane are equally near everywhere, so rounding would decide between them, pixel by pixel. This
/// finds such faces once, and gives the one that is to lose a depth bias.
/// </summary>
public static class CoplanarFaces
{
    /// <summary>
    /// The scene with a smaller surface showing on a larger one in its plane, as a label does on a wall, and with the
    /// front showing where faces lie back to back. No vertex moves. A model that is loaded has had this done.
    /// </summary>
    public static Scene WithCoplanarFacesLayered(this Scene scene) => Layering(scene)?.Invoke(scene) ?? scene;

    /// <summary>The same change, for any scene that has the same meshes; null if none is needed.</summary>
    internal static Func<Scene, Scene>? Layering(Scene scene)
    {
        var world = scene.ModelTransform();
        var biased = new LayerOrder(world, Contacts.In(world)).BiasedMeshes();
        Mesh Biased(Mesh mesh, Material? material) =>
            biased.GetValueOrDefault(new(mesh, material ?? NodePlacement.MaterialFor(mesh)), mesh);
        return biased.Count == 0
            ? null
            : posed => posed.MapMeshes((mesh, material) => (Biased(mesh, material), material));
    }
}
