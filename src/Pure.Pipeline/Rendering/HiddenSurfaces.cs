using Pure.Pipeline.Internal.HiddenSurfaces;
using Pure.Pipeline.Internal.HiddenSurfaces.Bsp;

namespace Pure.Pipeline;

/// <summary>Stage 6 by any of the classical algorithms.</summary>
public static class HiddenSurfaces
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
            // Each algorithm finds its own fragments. Given a caller's, all that is left is to keep the nearest.
            _ when coverage.IsGiven && Enum.IsDefined(algorithm) => coverage.DepthResolve(),
            HiddenSurfaceAlgorithm.ZBuffer => coverage.DepthResolve(),
            HiddenSurfaceAlgorithm.ScanLine => ScanLine.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.Watkins => Watkins.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.Warnock => Warnock.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.Painter => Painter.Resolve(coverage, execution),
            HiddenSurfaceAlgorithm.Bsp => BspPainting.Resolve(coverage, null, execution),
            HiddenSurfaceAlgorithm.RayCast => RayCaster.Resolve(coverage, execution),
            _ => throw new ArgumentException($"There is no hidden-surface algorithm {algorithm}."),
        };
    }

    /// <summary>Stage 6 with a tree that was built beforehand, and that serves any number of views.</summary>
    /// <exception cref="ArgumentException">The tree is of another world, or the pattern is adaptive.</exception>
    public static Visibility DepthResolve(this Coverage coverage, BspTree tree, Execution? execution = null) =>
        tree.World.Instances.SequenceEqual(coverage.Screen.Clip.Eye.World.Instances)
            ? coverage.IsGiven
                ? coverage.DepthResolve()
                : BspPainting.Resolve(coverage, tree, execution ?? Execution.Default)
            : throw new ArgumentException("The BSP tree was built from another world than the one in view.");
}
