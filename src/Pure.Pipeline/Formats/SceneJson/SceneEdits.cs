using Pure.Pipeline.Internal.Formats.Json;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>The keys of a scene file that edit its nodes once they are read. A saved scene has the result.</summary>
static class SceneEdits
{
    static readonly Codec<Plane3> Plane = Numbers(4)
        .As(n => new Plane3(new(n[0], n[1], n[2]), n[3]), p => [p.Normal.X, p.Normal.Y, p.Normal.Z, p.Offset])
        .Where(plane => plane.Normal != default, "a plane whose first three numbers are not all zero");

    /// <summary>Adds the keys. They walk the whole graph, so <paramref name="checkSize"/> sees it first.</summary>
    public static Fields<Scene> WithEdits(this Fields<Scene> fields, Action<Scene> checkSize, Execution execution)
    {
        Func<Scene, JsonPlace, Scene> Checked(Func<Scene, JsonPlace, Scene> edit) => (scene, place) =>
        {
            checkSize(scene);
            return edit(scene, place);
        };

        return fields
            .Shorthand("only", Checked((scene, place) => scene.Isolate([.. Text.List().Read(place).Items])))
            .Shorthand("hide", Checked((scene, place) => scene.Hide([.. Text.List().Read(place).Items])))
            .Shorthand("sections", Checked((scene, place) => scene.Section(Plane.List().Read(place).Items, execution)));
    }
}
