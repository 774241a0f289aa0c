using Pure.Textbook;

namespace Pure.Viewer;

/// <summary>
/// The picture that other stages draw, and where it differs from the library's. A miscovered pixel has another number
/// of fragments, which its colour may not show. Pixels that are so few that they could be missed get a ring each.
/// </summary>
sealed record Swap(
    byte[] Png, byte[] Changes, long ChangedPixels, int MaxDifference, int MiscoveredPixels, Pixel[] Rings)
{
    const int MostRings = 100;

    public static Swap Of(string name, Scene scene, RenderSettings settings, Execution execution)
    {
        var (swapped, swappedFragments) = Run(StagesNamed(name), scene, settings, execution);
        var (right, rightFragments) = Run(PipelineStages.Default, scene, settings, execution);
        var difference = right.Diff(swapped, execution: execution);
        var pixels =
            from y in Enumerable.Range(0, right.Height)
            from x in Enumerable.Range(0, right.Width)
            select new Pixel(x, y);
        bool IsMiscovered(Pixel at) => swappedFragments[at.X, at.Y] != rightFragments[at.X, at.Y];
        bool IsChanged(Pixel at) => swapped[at.X, at.Y] != right[at.X, at.Y];

        Pixel[] rings = [.. pixels.Where(at => IsMiscovered(at) || IsChanged(at)).Take(MostRings + 1)];
        return new(
            swapped.Encode(ImageFormat.Png, execution),
            difference.ToPicture(execution).Encode(ImageFormat.Png, execution),
            difference.DifferingPixels,
            difference.MaxDifference,
            pixels.Count(IsMiscovered),
            rings.Length > MostRings ? [] : rings);
    }

    static (Picture Picture, PixelCounts Fragments) Run(
        PipelineStages stages, Scene scene, RenderSettings settings, Execution execution)
    {
        var visibility = stages.Resolve(scene, settings, execution);
        var picture = stages.Shade(visibility, settings.Look, execution);
        return (picture, PixelCounts.OfFragments(visibility.Coverage, execution));
    }

    static PipelineStages StagesNamed(string name) => name switch
    {
        "ModelTransform" => PipelineStages.Default with { ModelTransform = Plain.Stages.ModelTransform },
        "View" => PipelineStages.Default with { View = Plain.Stages.View },
        "Clip" => PipelineStages.Default with { Clip = Plain.Stages.Clip },
        "Project" => PipelineStages.Default with { Project = Plain.Stages.Project },
        "Rasterize" => PipelineStages.Default with { Rasterize = Plain.Stages.Rasterize },
        "DepthResolve" => PipelineStages.Default with { DepthResolve = Plain.Stages.DepthResolve },
        "Shade" => PipelineStages.Default with { Shade = Plain.Stages.Shade },
        "All" => Plain.Stages,
        "NoTopLeftRule" => Broken.NoTopLeftRule,
        "TiesByIndex" => Broken.TiesByIndex,
        "AffineAttributes" => Broken.AffineAttributes,
        "CutsBothWays" => Broken.CutsBothWays,
        _ => throw new ArgumentException($"There is no stage '{name}' to swap in."),
    };
}
