using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>An opaque triangle on the screen, with its plane and how far rounding can take it from that.</summary>
sealed class ScreenFace
{
    const double FloatStep = 1.0 / (1 << 23);

    public readonly ScreenTriangle Triangle;

    /// <summary>Its nearness before rounding.</summary>
    public readonly LinearFunction Plane;

    /// <summary>At no sample that it covers is its nearness further than this from <see cref="Plane"/>.</summary>
    public readonly double RoundingError;

    public readonly SampleBox Box;

    readonly EyeScene eye;
    Memo<TieRank> rank;

    ScreenFace(ScreenTriangle triangle, EyeScene eye)
    {
        ScreenVertex a = triangle.A, b = triangle.B, c = triangle.C;
        var pack = TrianglePack.Of(a, b, c);
        this.eye = eye;
        Triangle = triangle;
        Box = SampleBox.Around(a, b, c);
        Plane = LinearFunction.Through(new(a.X, a.Y), a.Nearness, pack.SlopeX[0], pack.SlopeY[0]);

        // The slopes are floats, so the plane misses two corners a little. Each sample is then rounded twice.
        double miss = Math.Max(Math.Abs(Plane.At(b.X, b.Y) - b.Nearness), Math.Abs(Plane.At(c.X, c.Y) - c.Nearness));
        double greatest = Math.Abs(a.Nearness)
            + Math.Abs(Plane.PerX) * (Box.Right - Box.Left) + Math.Abs(Plane.PerY) * (Box.Bottom - Box.Top);
        RoundingError = miss + 1.5 * FloatStep * greatest + 2.0 * float.Epsilon;
    }

    /// <summary>The least nearness of its corners.</summary>
    public float Farthest => Math.Min(Triangle.A.Nearness, Math.Min(Triangle.B.Nearness, Triangle.C.Nearness));

    /// <summary>The greatest nearness of its corners.</summary>
    public float Nearest => Math.Max(Triangle.A.Nearness, Math.Max(Triangle.B.Nearness, Triangle.C.Nearness));

    TieRank Rank => rank.Get(this, static face => TieRank.Of(face.Triangle.Surface, face.eye));

    /// <summary>The opaque triangles of a scene that have an area.</summary>
    public static ScreenFace[] AllOf(ScreenScene screen, CancellationToken cancellation)
    {
        var faces = new List<ScreenFace>();
        foreach (var triangle in screen.Triangles)
        {
            cancellation.ThrowIfCancellationRequested();
            bool hasArea = ScreenTriangle.Turn(triangle.A, triangle.B, triangle.C.X, triangle.C.Y) != 0;
            if (hasArea && screen.Instances.ItemRef(triangle.Surface.Instance).Material.IsOpaque)
                faces.Add(new(triangle, screen.Clip.Eye));
        }

        return [.. faces];
    }

    /// <summary>The one that shows at a sample, of those that cover it.</summary>
    public static ScreenFace? NearestAt(ReadOnlySpan<ScreenFace> faces, int x, int y)
    {
        ScreenFace? nearest = null;
        float best = float.NegativeInfinity;
        foreach (var face in faces)
        {
            if (face.Triangle.Covers(x, y) && face.Triangle.NearnessAt(x, y) is var nearness
                && face.Beats(nearness, nearest, best))
            {
                nearest = face;
                best = nearness;
            }
        }

        return nearest;
    }

    /// <summary>Whether it shows in place of another face, or of none, given how near each is.</summary>
    public bool Beats(float nearness, ScreenFace? other, float othersNearness) =>
        nearness > othersNearness || (nearness == othersNearness && other is not null && WinsTie(other));

    /// <summary>Bounds on its nearness at the samples that it covers in a box.</summary>
    public Interval RangeIn(SampleBox box) => new(
        Math.Max(Farthest, box.Least(Plane) - RoundingError), Math.Min(Nearest, box.Most(Plane) + RoundingError));

    public bool WinsTie(ScreenFace other) => Rank.Beats(other.Rank);

    /// <summary>Is positive where this face hides the other whichever way their nearnesses are rounded.</summary>
    public LinearFunction LeadOver(ScreenFace other) =>
        Plane - other.Plane - new LinearFunction(0, 0, RoundingError + other.RoundingError);
}
