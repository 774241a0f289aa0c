namespace Pure.Pipeline;

/// <summary>A surface where it covers one sample. Its nearness is 1 at the near plane and 0 at the far one.</summary>
public readonly record struct Fragment(SurfaceId Surface, float Nearness)
{
    /// <summary>The background.</summary>
    public static Fragment None => new(SurfaceId.None, float.NegativeInfinity);
}

/// <summary>A fragment, and the sample that it covers.</summary>
/// <param name="X">The pixel's column in the whole picture.</param>
/// <param name="Y">Its row.</param>
/// <param name="Sample">Which of its samples, from 0.</param>
/// <param name="Fragment">What covers it.</param>
public readonly record struct SampleFragment(int X, int Y, int Sample, Fragment Fragment);
