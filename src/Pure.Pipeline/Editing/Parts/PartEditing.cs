using LanguageExt;
using Pure.Pipeline.Internal.Editing.Parts;

namespace Pure.Pipeline;

/// <summary>
/// Finds parts, and edits them by pure functions from scene to scene. Parts are chosen by a test of each instance, or
/// by paths, which take in all that is below them: <c>Car/Door</c> starts at a root, a bare <c>Door</c> matches at any
/// depth, and <c>*</c> stands for any letters of a name.
/// </summary>
public static class PartEditing
{
    /// <summary>The roots of the tree of parts.</summary>
    public static ImmutableArray<ScenePart> Parts(this WorldScene world) => PartTree.Of(world);

    /// <inheritdoc cref="Parts(WorldScene)"/>
    public static ImmutableArray<ScenePart> Parts(this Scene scene) => scene.ModelTransform().Parts();

    /// <summary>The parts that the paths name. If one names none, the error lists what there is.</summary>
    public static Fin<ImmutableArray<ScenePart>> FindParts(this Scene scene, params string[] paths)
    {
        var roots = scene.Parts();
        var all = roots.SelectMany(root => root.DescendantsAndSelf()).Where(part => part.Name != "");
        return PartSelection.Of(roots, paths)
            .Map(selection => all.Where(part => selection.Names(part.Name, part.Names.Above)).ToImmutableArray());
    }

    /// <summary>The path of the instance that has an ID in the ID pass. The background, 0, has none.</summary>
    public static Option<string> PathOf(this WorldScene world, int id) =>
        id >= 1 && id <= world.Instances.Length ? world.Instances[id - 1].Path : Option<string>.None;

    /// <summary>The scene without some parts, and without the lights that they hold.</summary>
    /// <exception cref="ArgumentException">A path names no part.</exception>
    public static Scene Hide(this Scene scene, params string[] paths) =>
        PartSelection.Required(scene, paths).Hide(scene);

    /// <summary>The scene without the instances that pass a test.</summary>
    public static Scene Hide(this Scene scene, Func<Instance, bool> test) => PartSelection.Where(test).Hide(scene);

    /// <summary>The scene with only some parts drawn. Every light stays.</summary>
    /// <exception cref="ArgumentException">A path names no part.</exception>
    public static Scene Isolate(this Scene scene, params string[] paths) =>
        PartSelection.Required(scene, paths).Isolate(scene);

    /// <summary>The scene with only the instances that pass a test. Every light stays.</summary>
    public static Scene Isolate(this Scene scene, Func<Instance, bool> test) =>
        PartSelection.Where(test).Isolate(scene);

    /// <summary>The scene with a part in one colour, whatever its materials, textures and meshes say.</summary>
    /// <exception cref="ArgumentException">The path names no part.</exception>
    public static Scene Recolor(this Scene scene, string path, Color color) =>
        PartSelection.Required(scene, [path]).Recolor(scene, color);

    /// <summary>The scene with the instances that pass a test in one colour.</summary>
    public static Scene Recolor(this Scene scene, Func<Instance, bool> test, Color color) =>
        PartSelection.Where(test).Recolor(scene, color);

    /// <summary>The scene with a part and its lights moved by a transform of the world's coordinates.</summary>
    /// <exception cref="ArgumentException">The path names no part.</exception>
    public static Scene Move(this Scene scene, string path, Transform motion) =>
        PartSelection.Required(scene, [path]).Move(scene, motion);

    /// <summary>
    /// The scene with the instances that pass a test moved by a transform of the world's coordinates.
    /// </summary>
    public static Scene Move(this Scene scene, Func<Instance, bool> test, Transform motion) =>
        PartSelection.Where(test).Move(scene, motion);
}
