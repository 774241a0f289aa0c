using Pure.Pipeline.Internal.Stages.DepthResolve;

namespace Pure.Pipeline;

/// <summary>
/// Stage 6: from all fragments to the visible ones. An opaque fragment takes a <see cref="DepthTest"/> against the
/// nearest so far, and the winner's triangle goes into a <see cref="VisibilityBuffer"/>. A cut-out takes an
/// <see cref="AlphaTest"/> first, and transparent fragments are kept in a list. Nothing is shaded yet.
/// </summary>
public static class DepthResolveStage
{
    /// <summary>Hides what lies behind other things, with a z-buffer.</summary>
    public static Visibility DepthResolve(this Coverage coverage) => new(coverage);
}
