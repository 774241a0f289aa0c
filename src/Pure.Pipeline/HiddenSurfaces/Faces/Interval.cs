namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>The numbers from one to another.</summary>
readonly record struct Interval(double Least, double Most)
{
    public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    [MethodImpl(Inline)]
    public Interval Including(double value) => new(value < Least ? value : Least, value > Most ? value : Most);
}
