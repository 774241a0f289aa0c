namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>A point of a curve, and its derivative by the parameter.</summary>
readonly record struct CurvePoint(Point3 Position, Vec3 Derivative);

/// <summary>
/// A curve is a function from a parameter to space. An edge names only its curve and its two end points, so a curve
/// must also answer the inverse question: which parameter belongs to this point?
/// </summary>
abstract class Curve
{
    const int MostIterations = 30, Guesses = 3;

    public abstract ParameterRange Range { get; }

    /// <summary>Rising parameters that include every kink, and between which the curve makes one simple bend.</summary>
    public abstract double[] Samples { get; }

    /// <summary>If the parameter is an angle about a centre, the greatest distance from that centre.</summary>
    public virtual double? Radius => null;

    public abstract CurvePoint Evaluate(double t);

    public Point3 At(double t) => Evaluate(t).Position;

    /// <summary>The parameter of the curve's nearest point.</summary>
    public virtual double ParameterOf(Point3 point)
    {
        var samples = Samples;
        var points = Array.ConvertAll(samples, At);
        var nearest = new Nearest<double>(Guesses);
        for (int i = 1; i < samples.Length; i++)
        {
            double share = Chords.NearestShare(points[i - 1], points[i], point);
            double distance = (points[i - 1].Lerp(points[i], share) - point).Length;
            nearest.Offer(samples[i - 1] + share * (samples[i] - samples[i - 1]), distance);
        }

        var best = new Nearest<double>(1);
        foreach (double guess in nearest.Items)
        {
            double t = Descend(point, guess);
            best.Offer(t, (At(t) - point).Length);
        }

        return best.Items is [var found] ? Range.Wrap(found) : throw new BadGeometryException("a curve is not finite");
    }

    /// <summary>The Gauss-Newton method, with shorter steps whenever one would lead away.</summary>
    double Descend(Point3 point, double t)
    {
        var here = Evaluate(t);
        double damping = 1;
        for (int i = 0; i < MostIterations; i++)
        {
            var miss = point - here.Position;
            double next = Range.Limit(t + damping * miss.Dot(here.Derivative) / here.Derivative.Dot(here.Derivative));
            if (!(Math.Abs(next - t) > 1e-12 * Range.Length))
                break;
            var there = Evaluate(next);
            if ((point - there.Position).Length < miss.Length)
            {
                t = next;
                here = there;
            }
            else
            {
                damping /= 4;
            }
        }

        return t;
    }
}
