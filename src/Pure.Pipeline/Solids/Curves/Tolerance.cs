namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>How closely straight pieces must follow what is curved.</summary>
/// <param name="Distance">How far a triangle may lie from its surface.</param>
/// <param name="Degrees">How far a curve may turn along one chord, which keeps small holes round.</param>
/// <param name="Share">The least distance, as a share of the size of what is cut.</param>
readonly record struct Tolerance(double Distance, double Degrees, double Share)
{
    /// <summary>Single precision could show little more.</summary>
    public const double FinestShare = 1e-6;

    /// <summary>Turning counts for nothing where a chord is within this share of the distance.</summary>
    const double Negligible = 1.0 / 64;

    /// <summary>A circle gets at least 32 chords, and so loses under 0.7% of its area.</summary>
    public static Tolerance Proportional => new(0, 11.25, 5e-4);

    /// <summary>How far a chord may lie from its curve. Across a triangle the sags of two directions add up.</summary>
    public double Sag => 0.42 * Distance;

    public static Tolerance Within(double distance) => new(distance, 30, FinestShare);

    /// <summary>This tolerance for something of a known size.</summary>
    public Tolerance For(double size) => this with { Distance = Math.Max(Distance, Share * size) };

    /// <summary>The sag allowed to one chord. An arc that turns by θ sags by about an eighth of θ × length.</summary>
    public double SagOf(double length) =>
        Math.Max(Math.Min(length * Degrees * Frame.RadiansPerDegree / 8, Sag), Sag * Negligible);

    /// <summary>The number of equal chords that an arc needs. One that turns by θ sags by at most r θ² / 8.</summary>
    public int ChordsOfArc(double radius, double degrees)
    {
        double step = Math.Min(Degrees, Math.Sqrt(8 * Sag / radius) / Frame.RadiansPerDegree);
        double chords = Math.Ceiling(degrees / step - 1e-6);
        return chords <= Subdivision.MostChords ? Math.Max(1, (int)chords) : throw Subdivision.TooIntricate();
    }
}
