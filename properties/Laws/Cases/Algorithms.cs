using FsCheck;
using FsCheck.Fluent;
using Algorithm = Pure.Pipeline.HiddenSurfaceAlgorithm;

namespace Pure.Properties;

/// <summary>Has exhibits drawn by other hidden-surface algorithms, wherever those can draw them.</summary>
static class Algorithms
{
    /// <summary>These give exactly the z-buffer's fragments.</summary>
    public static ImmutableArray<Algorithm> Exact => [Algorithm.ScanLine, Algorithm.Watkins, Algorithm.Warnock];

    /// <summary>These give them within the small print.</summary>
    public static ImmutableArray<Algorithm> Close => [Algorithm.Painter, Algorithm.Bsp, Algorithm.RayCast];

    public static Gen<Exhibit> ByAnExactAlgorithm(this Gen<Exhibit> exhibits) => By(exhibits, Exact);

    public static Gen<Exhibit> ByAnyAlgorithm(this Gen<Exhibit> exhibits) => By(exhibits, [.. Exact, .. Close]);

    static Gen<Exhibit> By(Gen<Exhibit> exhibits, ImmutableArray<Algorithm> algorithms) =>
        from exhibit in exhibits
        from other in Gen.Elements(algorithms.Where(each => CanDraw(each, exhibit)).Append(Algorithm.ZBuffer))
        from algorithm in Gen.Elements(Algorithm.ZBuffer, other)
        select exhibit with { Settings = exhibit.Settings with { Algorithm = algorithm } };

    static bool CanDraw(Algorithm algorithm, Exhibit exhibit) =>
        exhibit.Settings.Sampling.Pattern != SamplePattern.Adaptive && algorithm switch
        {
            Algorithm.ScanLine or Algorithm.Watkins => exhibit.Settings.Sampling.Layout.IsUniform,
            Algorithm.Bsp or Algorithm.RayCast => exhibit.Settings.Edges == EdgeStyle.None
                && exhibit.Parts.All(part => part.Form is not (Form.Lines or Form.Points)),
            _ => true,
        };
}
