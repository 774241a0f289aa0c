using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>A surface with no formula for its nearest point, which is found by descent from a guess.</summary>
abstract class FreeformSurface : Surface
{
    protected const int MostGuesses = 6;

    /// <summary>Points within this share of a surface's size are the same point.</summary>
    protected const double Gap = 2e-5;

    const int MostIterations = 40;

    public override Uv Project(Point3 point, Uv? near, double closeEnough)
    {
        var best = near is { } start ? Descend(point, start, closeEnough) : (default, double.PositiveInfinity);
        if (best.Distance <= closeEnough)
            return best.Uv;
        foreach (var guess in Guesses(point))
        {
            // An edge that lies off the surface must not jump to another part of it for a slight gain.
            var found = Descend(point, guess, closeEnough);
            if (found.Distance < best.Distance * (near is null ? 1 : 0.7))
                best = found;
            if (best.Distance <= closeEnough)
                break;
        }

        return best.Uv;
    }

    /// <summary>Places from which to seek the nearest point, the likeliest first.</summary>
    protected abstract ReadOnlySpan<Uv> Guesses(Point3 point);

    /// <summary>The sides of parameter space along which the surface does not move.</summary>
    protected Pole[] FindPoles(double size)
    {
        List<Pole> poles = [];
        for (int axis = 0; axis < 2; axis++)
        {
            var across = Range(1 - axis);
            if (across.IsPeriodic || !across.IsBounded)
                continue;
            var along = Range(axis).Divide(5);
            foreach (double side in new[] { across.Min, across.Max })
            {
                var corner = At(Uv.On(axis, along[0], side));
                if (along.All(t => (At(Uv.On(axis, t, side)) - corner).Length <= Gap * size))
                    poles.Add(new(axis, side, corner));
            }
        }

        return [.. poles];
    }

    /// <summary>The Gauss-Newton method, with shorter steps whenever one would lead away.</summary>
    (Uv Uv, double Distance) Descend(Point3 point, Uv uv, double closeEnough)
    {
        var here = Evaluate(uv);
        double distance = (point - here.Position).Length;
        double damping = 1;
        for (int i = 0; i < MostIterations; i++)
        {
            var step = Step(here, point - here.Position, uv) * damping;
            if (!((here.Du * step.U + here.Dv * step.V).Length > 1e-4 * Math.Max(closeEnough, distance)))
                break;
            var there = Evaluate(uv + step);
            double remaining = (point - there.Position).Length;
            if (remaining < distance)
            {
                uv += step;
                here = there;
                distance = remaining;
                damping = Math.Min(1, damping * 2);
            }
            else
            {
                damping /= 4;
            }
        }

        return (uv, distance);
    }

    /// <summary>
    /// The step that best makes up a miss in the tangent plane, sliding along any side that it meets.
    /// </summary>
    Uv Step(in TangentPlane at, Vec3 miss, Uv from)
    {
        // The first fundamental form, made a little larger so that it has an inverse where the derivatives align.
        const double Widening = 1 + 1e-10;
        double e = at.Du.Dot(at.Du) * Widening, f = at.Du.Dot(at.Dv), g = at.Dv.Dot(at.Dv) * Widening;
        double alongU = miss.Dot(at.Du), alongV = miss.Dot(at.Dv);
        double du = Allowed(U, from.U, g > 0 ? (g * alongU - f * alongV) / (e * g - f * f) : alongU / e);
        double dv = Allowed(V, from.V, (alongV - f * du) / g);
        return new(Allowed(U, from.U, (alongU - f * dv) / e), dv);
    }

    static double Allowed(ParameterRange range, double from, double step)
    {
        if (!double.IsFinite(step))
            return 0;
        double quarter = range.Length / 4;
        return range.IsPeriodic ? Math.Clamp(step, -quarter, quarter) : range.Limit(from + step) - from;
    }
}
