namespace Pure.Pipeline;

/// <summary>How light brighter than white is brought into range.</summary>
public enum ToneMap
{
    /// <summary>It is cut off.</summary>
    None,

    /// <summary>Khronos PBR Neutral, which keeps colours true and compresses only highlights.</summary>
    Neutral,

    /// <summary>The filmic ACES curve.</summary>
    Aces,
}
