namespace Pure.Pipeline;

/// <summary>Depths as whole numbers of 16 bits, which RGB-D tools read from a grey PNG.</summary>
/// <param name="Values">Each depth times the scale, rounded. Only the background is 0.</param>
/// <param name="Overflows">How many pixels were too deep for 16 bits. They hold 65,535.</param>
public sealed record ScaledDepths(PixelMap<ushort> Values, long Overflows)
{
    /// <summary>Scales a map of depths. For a model in metres, a scale of 1,000 gives millimetres.</summary>
    public static ScaledDepths Of(PixelMap<float> depths, double scale)
    {
        if (!(scale > 0 && double.IsFinite(scale)))
            throw new ArgumentOutOfRangeException(nameof(scale), "It must be a positive number.");
        double Scaled(float depth) => depth > 0 ? Math.Max(1, Math.Round(depth * scale)) : 0;

        long overflows = 0;
        var row = new float[depths.Width];
        for (int y = 0; y < depths.Height; y++)
        {
            depths.CopyRow(y, row);
            overflows += row.Count(depth => Scaled(depth) > ushort.MaxValue);
        }

        return new(depths.Map(depth => (ushort)Math.Min(Scaled(depth), ushort.MaxValue)), overflows);
    }
}
