namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>How closely straight pieces must follow what is curved.</summary>
/// <param name="Distance">How far a triangle may lie from its surface.</param>
/// <param name="Degrees">How far a curve may turn along one chord, which keeps small holes round.</param>
/// <param name="Share">The least distance, as a share of the size of what is cut.</param>
readonly record struct Tolerance(double Distance, double Degrees, double Share)
{
    /// <summary>Single precision could show little more.</summary>
    public const double FinestShare = 1e-6;

    /// <summary>Turning may multiply the chords by this much, and no more, or a kink would never do.</summary>
    const double MostForTurning = 8;

    /// <summary>A circle gets at least 32 chords, and so loses under 0.7% of its area.</summary>
    public static Tolerance Proportional => new(0, 11.25, 5e-4);

    /// <summary>How far a chord may lie from its curve. Across a triangle the sags of two directions add up.</summary>
    public double Sag => 0.42 * Distance;

    public static Tolerance Within(double distance) => new(distance, 30, FinestShare);

    /// <summary>This tolerance for something of a known size.</summary>
    public Tolerance For(double size) => this with { Distance = Math.Max(Distance, Share * size) };

    /// <summary>
    /// Into how many chords one should be cut, not rounded. Sag falls as the square of that number, and an arc that
    /// turns by θ sags by about an eighth of θ × length.
    /// </summary>
    public double ChordsFor(double length, double sag)
    {
        if (sag == 0)
            return 0;
        double bySag = Math.Sqrt(sag / Sag);
        double byTurn = 8 * sag / (length * Degrees * Frame.RadiansPerDegree);
        return Math.Max(bySag, Math.Min(byTurn, MostForTurning * bySag));
    }

    /// <summary>The number of equal chords that an arc needs. One that turns by θ sags by at most r θ² / 8.</summary>
    public int ChordsOfArc(double radius, double degrees)
    {
        double step = Math.Min(Degrees, Math.Sqrt(8 * Sag / radius) / Frame.RadiansPerDegree);
        double chords = Math.Ceiling(degrees / step - 1e-6);
        return chords <= Subdivision.MostChords ? Math.Max(1, (int)chords) : throw Subdivision.TooIntricate();
    }
}
