using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>A curve turned about a frame's Z. U is the angle and V the curve's parameter.</summary>
sealed class Revolution(Frame frame, Curve profile) : FreeformSurface
{
    const int MostSheets = 8;

    public override ParameterRange U => ParameterRange.FullTurn;

    public override ParameterRange V => profile.Range;

    public override Pole[] Poles => field ??= FindPoles(Landmarks.Select(mark => mark.Radius).DefaultIfEmpty().Max());

    /// <summary>Points of the profile, between its samples and so off the axis, in cylindrical coordinates.</summary>
    (double V, double Angle, double Radius, double Height)[] Landmarks => field ??=
    [
        .. from v in profile.Samples.Zip(profile.Samples.Skip(1), (first, second) => (first + second) / 2)
           let place = frame.Cylindrical(profile.At(v))
           select (v, place.Angle, place.Radius, place.Height),
    ];

    public override double[] Samples(int axis) => axis == 0 ? base.Samples(axis) : profile.Samples;

    public override double? Radius(int axis, ParameterRange across) => axis == 0
        ? V.Between(across.Min, across.Max, profile.Samples).Max(v => FromAxis(v).Length)
        : profile.Radius;

    public override TangentPlane Evaluate(Uv uv)
    {
        var (position, derivative) = profile.Evaluate(uv.V);
        var (sin, cos) = Portable.SinCos(uv.U);
        var axis = frame.Z;
        Vec3 Turned(Vec3 v) => v * cos + axis.Cross(v) * sin + axis * (axis.Dot(v) * (1 - cos));
        var offset = Turned(position - frame.Origin);
        return new(frame.Origin + offset, axis.Cross(offset) * Frame.RadiansPerDegree, Turned(derivative));
    }

    /// <summary>A profile that crosses the axis sweeps a sheet on each side of each crossing.</summary>
    public override Surface SheetThrough(Point3[] points)
    {
        if (!V.IsBounded)
            return new Revolution(frame, LineNear(points)).SheetThrough(points);
        var ends = Crossings();
        if (ends.Count is 0 or > MostSheets)
            return this;
        ends = V.IsPeriodic ? [.. ends, ends[0] + V.Length] : [V.Min, .. ends, V.Max];
        var sheets = ends.Zip(ends.Skip(1), (from, to) => new Revolution(frame, new TrimmedCurve(profile, from, to)));
        return NearestSheet(sheets.Where(sheet => sheet.V.Length > Gap * V.Length), points);
    }

    protected override ReadOnlySpan<Uv> Guesses(Point3 point)
    {
        var (angle, radius, height) = frame.Cylindrical(point);
        var nearest = new Nearest<Uv>(MostGuesses);
        foreach (var mark in Landmarks)
        {
            double distance = new Point2(radius, height).DistanceTo(new(mark.Radius, mark.Height));
            nearest.Offer(new(angle - mark.Angle, mark.V), distance);
        }

        return nearest.Items;
    }

    Vec3 FromAxis(double v) => frame.Local(profile.At(v)) with { Z = 0 };

    /// <summary>
    /// Enough of an endless line to sweep through some points: turning keeps distances from the origin.
    /// </summary>
    TrimmedCurve LineNear(Point3[] points)
    {
        double middle = profile.ParameterOf(frame.Origin);
        double farthest = points.Select(point => (point - frame.Origin).Length).DefaultIfEmpty().Max();
        double half = 2 * farthest / profile.Evaluate(middle).Derivative.Length;
        return TrimmedCurve.Between(profile, middle - half, middle + half, forwards: true);
    }

    /// <summary>The parameters at which the profile passes through the axis, by bisection.</summary>
    List<double> Crossings()
    {
        List<double> crossings = [];
        var samples = profile.Samples;
        for (int i = 1; i < samples.Length; i++)
        {
            double low = samples[i - 1], high = samples[i];
            var side = FromAxis(low);
            double reach = side.Length + FromAxis(high).Length;
            if (side.Length <= 1e-9 * reach || side.Dot(FromAxis(high)) > 1e-9 * reach * reach)
                continue;
            for (int halving = 0; halving < 50; halving++)
            {
                double middle = (low + high) / 2;
                if (side.Dot(FromAxis(middle)) > 0)
                    low = middle;
                else
                    high = middle;
            }

            if (FromAxis(high).Length <= Gap * reach)
                crossings.Add(high);
        }

        return crossings;
    }
}
