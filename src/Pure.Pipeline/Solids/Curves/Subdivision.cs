namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>
/// Chooses the parameters at which to cut a curve into chords, or several curves at once. The first cuts share the
/// curve's bending out evenly, which needs the fewest chords. Each chord is then checked, and one that fails is split
/// at its worst sample, as by Douglas and Peucker, which finds the kinks.
/// </summary>
sealed class Subdivision
{
    public const int MostChords = 1 << 16;

    /// <summary>A run of more samples than this is halved, not split at its worst, which bounds the depth.</summary>
    const int LongRun = 64;

    const int Probes = 3, MostDepth = 12;

    readonly Func<double, Point3>[] curves;
    readonly Tolerance tolerance;
    readonly List<double> cuts = [];

    Subdivision(Func<double, Point3>[] curves, Tolerance tolerance)
    {
        this.curves = curves;
        this.tolerance = tolerance;
    }

    /// <summary>The cuts from the first sample to the last, both included.</summary>
    public static double[] Of(Func<double, Point3>[] curves, double[] samples, Tolerance tolerance)
    {
        // The first cuts aim a little finer than the check demands, so that few chords fail it by a hair.
        var aim = new Subdivision(curves, tolerance with { Distance = 0.88 * tolerance.Distance });
        var check = new Subdivision(curves, tolerance with { Degrees = 1.25 * tolerance.Degrees });
        var stations = Array.ConvertAll(samples, aim.StationAt);
        double slack = 1e-7 * (samples[^1] - samples[0]);
        List<Station> run = [stations[0]];
        int next = 1;
        foreach (var end in aim.EvenCuts(stations))
        {
            for (; stations[next].T < end.T - slack; next++)
            {
                if (stations[next].T > run[^1].T + slack)
                    run.Add(stations[next]);
            }

            check.Check([.. run, end], depth: 0);
            run = [end];
        }

        return [samples[0], .. check.cuts];
    }

    public static double[] Of(Curve curve, Tolerance tolerance) => curve.Radius is { } radius
        ? curve.Range.Divide(tolerance.ChordsOfArc(radius, curve.Range.Length))
        : Of([curve.At], curve.Samples, tolerance);

    public static BadGeometryException TooIntricate() => new("it needs too many triangles at this tolerance");

    Station StationAt(double t)
    {
        var points = new Point3[curves.Length];
        for (int i = 0; i < points.Length; i++)
            points[i] = curves[i](t);
        return new(t, points);
    }

    /// <summary>The end of each chord, if all are to have the same share of the need.</summary>
    IEnumerable<Station> EvenCuts(Station[] samples)
    {
        var needs = new double[samples.Length];
        for (int i = 1; i < samples.Length; i++)
        {
            var middle = StationAt((samples[i - 1].T + samples[i].T) / 2);
            needs[i] = needs[i - 1] + Need(samples[i - 1], samples[i], middle);
        }

        double chords = Math.Ceiling(needs[^1] - 0.05);
        if (!(chords <= MostChords))
            throw TooIntricate();
        for (int chord = 1; chord < chords; chord++)
        {
            double need = needs[^1] * chord / chords;
            int i = Rising.LastNotAbove(needs, need);
            double share = (need - needs[i]) / (needs[i + 1] - needs[i]);
            yield return StationAt(samples[i].T + share * (samples[i + 1].T - samples[i].T));
        }

        yield return samples[^1];
    }

    /// <summary>Accepts the chord from the first of a run of stations to the last, or splits it.</summary>
    void Check(ReadOnlySpan<Station> run, int depth)
    {
        if (cuts.Count > MostChords)
            throw TooIntricate();
        int worst = run.Length / 2;
        double need = 0;
        for (int i = 1; i < run.Length - 1; i++)
        {
            double here = Need(run[0], run[^1], run[i]);
            worst = here > need && run.Length <= LongRun ? i : worst;
            need = Math.Max(need, here);
        }

        for (int probe = 1; probe <= Probes && need <= 1 && run.Length < 2 * Probes; probe++)
            need = Need(run[0], run[^1], StationAt(run[0].T + (run[^1].T - run[0].T) * probe / (Probes + 1)));
        if (!(need > 1) || depth == MostDepth)
        {
            cuts.Add(run[^1].T);
        }
        else if (run.Length > 2 && IsKink(run, worst))
        {
            Check(run[..(worst + 1)], depth);
            Check(run[worst..], depth);
        }
        else
        {
            var middle = StationAt((run[0].T + run[^1].T) / 2);
            Check([run[0], middle], depth + 1);
            Check([middle, run[^1]], depth + 1);
        }
    }

    /// <summary>A lone sample that does not itself stray is no reason to cut there rather than in the middle.</summary>
    bool IsKink(ReadOnlySpan<Station> run, int index) => run.Length > 3 || Need(run[0], run[^1], run[index]) > 1;

    /// <summary>How many chords a stretch needs, judging by one station within it.</summary>
    double Need(Station from, Station to, Station within)
    {
        double need = 0;
        for (int i = 0; i < curves.Length; i++)
        {
            double sag = Chords.Distance(from.Points[i], to.Points[i], within.Points[i]);
            need = Math.Max(need, tolerance.ChordsFor((to.Points[i] - from.Points[i]).Length, sag));
        }

        return need;
    }

    /// <summary>A parameter, and each curve's point there.</summary>
    readonly record struct Station(double T, Point3[] Points);
}
