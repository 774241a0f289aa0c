using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids;

/// <summary>Where two faces meet. Both hold the same object, which is how they come to share its points.</summary>
sealed class Edge
{
    /// <summary>Vertices within this share of their curve's size are one vertex.</summary>
    const double Gap = 1e-9;

    Edge(Point3 start, Point3 end, Curve? path)
    {
        Start = start;
        End = end;
        Path = path;
    }

    public Point3 Start { get; }

    public Point3 End { get; }

    /// <summary>The curve from start to end, which it may miss slightly; or null if the edge is straight.</summary>
    public Curve? Path { get; }

    public ParameterRange Range => Path?.Range ?? new(0, 1);

    public static Edge Straight(Point3 start, Point3 end) => new(start, end, null);

    /// <summary>All of a bounded curve.</summary>
    public static Edge Along(Curve curve)
    {
        var start = curve.At(curve.Range.Min);
        return new(start, curve.Range.IsPeriodic ? start : curve.At(curve.Range.Max), curve);
    }

    /// <summary>The stretch of a curve between two vertices, with the curve's direction or against it.</summary>
    public static Edge Along(Curve curve, Point3 start, Point3 end, bool forwards)
    {
        if (curve is Line)
            return Straight(start, end);
        var range = curve.Range;
        double from = curve.ParameterOf(start);

        // Any point well along the curve will do to judge its size.
        double size = range.IsBounded ? (curve.At(range.At(0.37)) - curve.At(range.Min)).Length : 0;
        bool isClosed = start == end || (range.IsPeriodic && (end - start).Length <= Gap * size);
        double to = isClosed ? from : curve.ParameterOf(end);

        // The ends of a curve that all but closes are easily taken for each other.
        bool isDoubtful = (isClosed || (to > from) != forwards) && (end - start).Length < size / 100;
        if (isDoubtful && !range.IsPeriodic && (curve.At(range.Max) - curve.At(range.Min)).Length < size / 100)
        {
            from = forwards ? range.Min : range.Max;
            to = forwards ? range.Max : range.Min;
        }

        var path = TrimmedCurve.Between(curve, from, to, forwards);
        return new(start, end, path.Range.Length > 0 ? path : null);
    }

    public Point3 At(double t) => Path?.At(t) ?? Start.Lerp(End, t);
}
