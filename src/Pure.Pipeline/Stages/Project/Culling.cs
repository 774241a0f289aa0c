namespace Pure.Pipeline;

/// <summary>Which faces are dropped for facing away from the camera.</summary>
public enum Culling
{
    /// <summary>Those whose material is single-sided.</summary>
    Auto,

    /// <summary>All.</summary>
    Back,

    /// <summary>None.</summary>
    None,
}
