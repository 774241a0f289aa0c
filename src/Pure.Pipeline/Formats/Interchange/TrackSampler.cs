using Pure.Pipeline.Internal.Animation;

namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>
/// Turns any function of time into linear tracks. It samples at the curves' keys, and halves each interval in which
/// the track would stray from the function.
/// </summary>
/// <param name="duration">The clip runs from 0 to this many seconds.</param>
/// <param name="budget">Pays for the keys.</param>
/// <param name="cancellation">Ends the work early.</param>
sealed class TrackSampler(float duration, Budget budget, CancellationToken cancellation)
{
    /// <summary>As a share of a scale, of a weight or of a radian.</summary>
    const double Tolerance = 1e-4;

    /// <summary>As a share of the distance that a track covers, which may dwarf the thing that moves.</summary>
    const double PathTolerance = 1e-5;

    const int MostHalvings = 12, BytesPerNumber = 16;
    const double ShortestInterval = 1e-3;

    public Track[] Poses(int node, IEnumerable<Curve> curves, Func<double, Pose> poseAt)
    {
        var times = TimesOf(curves);
        var poses = Array.ConvertAll(times, time => poseAt(time));
        double reach = poses.Max(pose => (pose.Translation - poses[0].Translation).Length);
        double size = poses.Max(pose => pose.Scale.Length);
        bool Strays(Pose from, Pose to, double share, Pose truth)
        {
            var guess = PoseAlgebra.Between(from, to, share);
            double least = Math.Max(reach, 1e-2 * truth.Translation.Length);
            return (guess.Translation - truth.Translation).Length > PathTolerance * least + 1e-12
                || (guess.Scale - truth.Scale).Length > Tolerance * size
                || PoseAlgebra.AngleBetween(guess.Rotation, truth.Rotation) > Tolerance;
        }

        var keys = Refined(times, poses, width: 10, poseAt, Strays);
        return
        [
            ToTrack(node, TrackTarget.Translation, keys, pose => Numbers(pose.Translation)),
            ToTrack(node, TrackTarget.Rotation, keys, pose => Numbers(pose.Rotation)),
            ToTrack(node, TrackTarget.Scale, keys, pose => Numbers(pose.Scale)),
        ];
    }

    public Track MorphWeights(int node, IEnumerable<Curve> curves, Func<double, double[]> weightsAt)
    {
        static bool Strays(double[] from, double[] to, double share, double[] truth) =>
            Enumerable.Range(0, truth.Length)
                .Any(i => Math.Abs(from[i] + (to[i] - from[i]) * share - truth[i]) > Tolerance);

        var times = TimesOf(curves);
        int width = weightsAt(0).Length;
        budget.Spend((long)times.Length * width * BytesPerNumber);
        var keys = Refined(times, Array.ConvertAll(times, time => weightsAt(time)), width, weightsAt, Strays);
        return ToTrack(node, TrackTarget.MorphWeights, keys, weights => weights);
    }

    /// <summary>Visibility changes only at keys.</summary>
    public Track Visibility(int node, IEnumerable<Curve> curves, Func<double, bool> showsAt)
    {
        var keys = TimesOf(curves).Select(time => (time, showsAt(time))).ToList();
        budget.Spend((long)keys.Count * BytesPerNumber);
        var track = ToTrack(node, TrackTarget.Visibility, keys, shows => [shows ? 1 : 0]);
        return track with { Interpolation = Interpolation.Step };
    }

    static double[] Numbers(Vec3 vector) => [vector.X, vector.Y, vector.Z];

    static double[] Numbers(Rotation rotation) => [.. Numbers(rotation.Imaginary), rotation.Real];

    static Track ToTrack<T>(int node, TrackTarget target, List<(float Time, T Value)> keys, Func<T, double[]> numbersOf)
    {
        var values = new GrowableArray<float>();
        foreach (var key in keys)
        {
            foreach (double number in numbersOf(key.Value))
                values.Add((float)number);
        }

        ImmutableArray<float> times = [.. keys.Select(key => key.Time)];
        return new(node, target, Interpolation.Linear, times, values.Take().Frozen());
    }

    float[] TimesOf(IEnumerable<Curve> curves)
    {
        HashSet<float> distinct = [0, duration];
        foreach (var curve in curves)
        {
            cancellation.ThrowIfCancellationRequested();
            distinct.UnionWith(curve.Breaks().Where(time => time > 0 && time < duration));
        }

        float[] times = [.. distinct];
        Array.Sort(times);
        return times;
    }

    List<(float Time, T Value)> Refined<T>(
        float[] times, T[] values, int width, Func<double, T> at, Func<T, T, double, T, bool> strays)
    {
        List<(float Time, T Value)> keys = [(times[0], values[0])];
        void Reach(float end, T value, int halvings)
        {
            cancellation.ThrowIfCancellationRequested();
            var (start, from) = keys[^1];
            double span = (double)end - start;
            bool StraysAt(double share) => strays(from, value, share, at(start + span * share));

            // An eased move, or a whole number of turns, is right on the line at simple fractions of the way.
            if (halvings < MostHalvings && span > ShortestInterval && (StraysAt(0.293) || StraysAt(0.731)))
            {
                float middle = (float)(start + span / 2);
                Reach(middle, at(middle), halvings + 1);
                Reach(end, value, halvings + 1);
                return;
            }

            budget.Spend((long)width * BytesPerNumber);
            keys.Add((end, value));
        }

        for (int i = 1; i < times.Length; i++)
            Reach(times[i], values[i], 0);
        return keys;
    }
}
