using Pure.Pipeline.Internal.Editing.Graphs;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Makes the lines and points of an exported model visible, which few formats say how to draw.</summary>
sealed class StrokeLooks(Execution execution)
{
    /// <summary>Points are this many spacings wide, which leaves few gaps even where they lie at random.</summary>
    const double Overlap = 1.5;

    /// <summary>With fewer points there is no surface to speak of, and each is a mark of its own.</summary>
    const int FewestOnSurface = 200;

    /// <summary>Anything paler is lost on a white page.</summary>
    const float Palest = 0.55f;

    static readonly Color Ink = Color.FromHex(0x46526A);

    readonly Dictionary<Same<Mesh, Material?>, (Mesh, Material?)> known = [];

    /// <summary>The change, for any scene that has the same meshes; null if it has no lines or points.</summary>
    public static Func<Scene, Scene>? For(Scene scene, Execution execution)
    {
        var looks = new StrokeLooks(execution);
        scene.MapMeshes(looks.Learn);
        var known = looks.known;
        (Mesh, Material?) Dressed(Mesh mesh, Material? material) =>
            known.GetValueOrDefault(new(mesh, material), (mesh, material));
        return known.Count == 0 ? null : posed => posed.MapMeshes(Dressed);
    }

    (Mesh, Material?) Learn(Mesh mesh, Material? material)
    {
        if (mesh.Topology != Topology.Polygons && !known.ContainsKey(new(mesh, material)))
            known.Add(new(mesh, material), Dress(mesh, material ?? NodePlacement.MaterialFor(mesh)));
        return (mesh, material);
    }

    (Mesh, Material) Dress(Mesh mesh, Material material)
    {
        bool isColored = !mesh.Colors.IsEmpty || !mesh.FaceColors.IsEmpty || material.ColorMap is not null;
        if (!mesh.Normals.Any(CornerNormals.IsUsable))
            mesh = mesh with { Normals = [] };
        if (mesh.Topology == Topology.Points)
        {
            // Colours were mostly photographed, with their light, and show the shape by themselves.
            var surface = new CloudSurface(mesh);
            bool needsNormals = mesh.Normals.IsEmpty
                ? !isColored && mesh.FaceCount >= FewestOnSurface
                : !mesh.Normals.All(CornerNormals.IsUsable);
            material = material with { PointSize = Overlap * surface.Spacing };
            mesh = needsNormals ? mesh with { Normals = surface.Normals(execution) } : mesh;
        }

        bool isPaleGrey = material.Color is var c && Math.Min(c.R, Math.Min(c.G, c.B)) > Palest;
        if (isColored || !(isPaleGrey || material.Color == Material.Default.Color))
            return (mesh, material);
        bool isLit = !mesh.Normals.IsEmpty && material.Finish is not Finish.Unlit;
        var color = isLit ? Material.Default.Color : Ink;
        var finish = isLit ? Material.Default.Finish : material.Finish;
        return (mesh, material with { Color = color with { A = material.Color.A }, Finish = finish });
    }
}
