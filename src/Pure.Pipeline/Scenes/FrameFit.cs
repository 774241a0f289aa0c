namespace Pure.Pipeline;

/// <summary>What automatic framing fits into the picture.</summary>
public enum FrameFit
{
    /// <summary>Everything.</summary>
    All,

    /// <summary>All but far strays, backdrops and what cannot be seen. They are still drawn.</summary>
    Subject,
}
