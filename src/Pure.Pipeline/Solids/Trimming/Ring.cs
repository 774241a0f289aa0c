using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Solids.Trimming;

/// <summary>The stretch of an edge between two cuts. It has no edge if only one face has it, as on a seam.</summary>
readonly record struct Chord(Edge? Edge, ParameterRange Range);

/// <summary>A wish that an edge be cut at one more parameter.</summary>
readonly record struct Cut(Edge Edge, double At);

/// <summary>A point of a face's boundary.</summary>
/// <param name="Position">Where it is, which may be slightly off the surface.</param>
/// <param name="Chord">What leads on to the next point.</param>
/// <param name="Uv">Its parameters.</param>
/// <param name="Pole">The pole that it lies on, if any.</param>
readonly record struct BoundaryPoint(Point3 Position, Chord Chord = default, Uv Uv = default, Pole? Pole = null)
{
    public BoundaryPoint Moved(Uv step) => this with { Uv = Uv + step };
}

/// <summary>A loop as a polygon in parameter space, with the face on its left.</summary>
/// <param name="Points">Each of its corners once.</param>
/// <param name="Shift">How far from its start it ends: a period if it winds round the surface, and otherwise 0.</param>
sealed record Ring(BoundaryPoint[] Points, Uv Shift = default)
{
    public int Count => Points.Length;

    public bool Winds => Shift != default;

    /// <summary>Indices past the last go round again.</summary>
    public BoundaryPoint this[int index] => index < Count ? Points[index] : this[index - Count].Moved(Shift);

    /// <summary>Positive if it runs counter-clockwise.</summary>
    public double Area()
    {
        double twice = 0;
        for (int i = 2; i < Count; i++)
            twice += (Points[i - 1].Uv - Points[0].Uv).Cross(Points[i].Uv - Points[0].Uv);
        return twice / 2;
    }

    public ParameterRange Extent(int axis)
    {
        double min = double.PositiveInfinity, max = double.NegativeInfinity;
        foreach (var point in Points)
        {
            min = Math.Min(min, point.Uv[axis]);
            max = Math.Max(max, point.Uv[axis]);
        }

        return new(min, max);
    }

    /// <summary>For a ring that winds along an axis, its mean place across that axis.</summary>
    public double Level(int axis)
    {
        double sum = 0;
        for (int i = 0; i < Count; i++)
            sum += (this[i].Uv + this[i + 1].Uv)[1 - axis] / 2 * (this[i + 1].Uv - this[i].Uv)[axis];
        return sum / Shift[axis];
    }

    /// <summary>By the even-odd rule.</summary>
    public bool Contains(Uv place)
    {
        bool isInside = false;
        var from = Points[^1].Uv;
        foreach (var (_, _, to, _) in Points)
        {
            bool spansIt = (from.V > place.V) != (to.V > place.V);
            if (spansIt && ((to - from).Cross(place - from) > 0) == (to.V > from.V))
                isInside = !isInside;
            from = to;
        }

        return isInside;
    }

    public Ring Moved(Uv step) =>
        step == default ? this : this with { Points = Array.ConvertAll(Points, point => point.Moved(step)) };

    public Ring Reversed()
    {
        var points = new BoundaryPoint[Count];
        for (int i = 0; i < Count; i++)
            points[i] = this[Count - i] with { Chord = Points[Count - 1 - i].Chord };
        return new(points, default(Uv) - Shift);
    }
}
