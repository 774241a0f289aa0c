namespace Pure.Pipeline;

/// <summary>Stage 6 by any of the classical algorithms.</summary>
public static class AlgorithmChoice
{
    /// <summary>
    /// Finds the nearest opaque surface at each sample with the given algorithm. Cut-out and transparent surfaces are
    /// laid over its answer just as over the z-buffer's.
    /// </summary>
    /// <exception cref="ArgumentException">The algorithm cannot do this pattern of samples, or this scene.</exception>
    public static Visibility DepthResolve(
        this Coverage coverage, HiddenSurfaceAlgorithm algorithm, Execution? execution = null)
    {
        execution ??= Execution.Default;
        return algorithm switch
        {
            HiddenSurfaceAlgorithm.ZBuffer => coverage.DepthResolve(),
            HiddenSurfaceAlgorithm.ScanLine => ScanLineZBuffer.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.Watkins => Watkins.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.Warnock => Warnock.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.Painter => Painter.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.Bsp => BspPainting.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.RayCast => RayCaster.Resolve(coverage, execution),
            _ => throw new ArgumentException($"There is no hidden-surface algorithm {algorithm}."),
        };
    }
}
