namespace Pure.Pipeline.Internal.Scenes.Cameras;

/// <summary>Tells a rotation with a translation from any other matrix, which no camera can have.</summary>
static class RigidMotion
{
    // Wide enough for a rotation that was printed with two decimals: rounding moves a column by up to 0.005 √3.
    const double LengthTolerance = 0.01;
    const double CosineTolerance = 2 * LengthTolerance;

    /// <summary>Why a transform is not a rigid motion, or null if it is one.</summary>
    public static string? FaultOf(Transform transform) =>
        ReasonAgainst(transform) is { } reason ? $"the matrix is not a rigid motion, as {reason}" : null;

    static string? ReasonAgainst(Transform transform)
    {
        var (x, y, z, origin) = transform;
        if (!(x.IsFinite && y.IsFinite && z.IsFinite && origin.FromOrigin.IsFinite))
            return "a number is not finite";
        foreach (var (index, column) in new[] { x, y, z }.Index())
        {
            if (Math.Abs(column.Length - 1) >= LengthTolerance)
                return FormattableString.Invariant($"it scales: column {index + 1} has length {column.Length:G4}");
        }

        if (new[] { x.Dot(y), y.Dot(z), z.Dot(x) }.Any(cosine => Math.Abs(cosine) >= CosineTolerance))
            return "it shears: its columns are not at right angles";
        return transform.Determinant < 0 ? "it mirrors: its determinant is -1" : null;
    }
}
