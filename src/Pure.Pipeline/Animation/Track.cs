namespace Pure.Pipeline.Internal.Animation;

/// <summary>What a track changes in its node.</summary>
enum TrackTarget
{
    Translation,
    Rotation,
    Scale,
    MorphWeights,

    /// <summary>The node shows unless the value is 0.</summary>
    Visibility,

    /// <summary>Something other than a node, which <see cref="Rig.Driver"/> knows by the track's number.</summary>
    Property,
}

/// <summary>How a track passes from one key to the next.</summary>
enum Interpolation
{
    Step,
    Linear,

    /// <summary>A Hermite spline. Each key holds its arriving slope, its value and its leaving slope.</summary>
    Cubic,
}

/// <summary>One property of one node over time. It holds still before its first key and after its last.</summary>
/// <param name="Node">The node's index in its rig, or the number of the property.</param>
/// <param name="Target">The property.</param>
/// <param name="Interpolation">The way between keys.</param>
/// <param name="Times">At least one, in seconds, never falling.</param>
/// <param name="Values">The same number of components for each key.</param>
sealed record Track(
    int Node, TrackTarget Target, Interpolation Interpolation,
    EquatableArray<float> Times, EquatableArray<float> Values)
{
    /// <summary>If set, the one morph weight that the track drives.</summary>
    public int? MorphTarget { get; init; }

    public double End => Times.Items[^1];

    /// <summary>Whether it is more than a pose that is held. A spline can leave a value and come back to it.</summary>
    public bool Moves => Enumerable.Range(0, Times.Items.Length - 1).Any(key =>
        !Numbers(key, 0).SequenceEqual(Numbers(key + 1, 0))
        || (Interpolation == Interpolation.Cubic && !Numbers(key, 0).SequenceEqual(Numbers(key, 0.3))));

    int Width => Values.Items.Length / Times.Items.Length / (Interpolation == Interpolation.Cubic ? 3 : 1);

    public Vec3 VectorAt(double seconds)
    {
        var numbers = NumbersAt(seconds);
        return new(numbers[0], numbers[1], numbers[2]);
    }

    public Rotation RotationAt(double seconds)
    {
        static Rotation From(ImmutableArray<double> q) => Rotation.Of(new(q[0], q[1], q[2]), q[3]);
        var (key, share) = Locate(seconds);
        return Interpolation == Interpolation.Linear && share > 0
            ? From(Numbers(key, 0)).Slerp(From(Numbers(key + 1, 0)), share)
            : From(Numbers(key, share));
    }

    public ImmutableArray<double> NumbersAt(double seconds)
    {
        var (key, share) = Locate(seconds);
        return Numbers(key, share);
    }

    /// <summary>The last key that is not later than a time, and how far that time is on the way to the next.</summary>
    (int Key, double Share) Locate(double seconds)
    {
        var times = Times.Items;
        int key = 0, later = times.Length;
        while (later - key > 1)
        {
            // Keys are single-precision, and a step at 0.1 s must have happened at 0.1 s.
            int middle = (key + later) / 2;
            if (times[middle] <= (float)seconds)
                key = middle;
            else
                later = middle;
        }

        bool isStill = later == times.Length || seconds <= times[key] || Interpolation == Interpolation.Step;
        return (key, isStill ? 0 : (seconds - times[key]) / ((double)times[later] - times[key]));
    }

    ImmutableArray<double> Numbers(int key, double share)
    {
        var numbers = new double[Width];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = Interpolation == Interpolation.Cubic ? Hermite(key, share, i)
                : share > 0 ? Value(key, i) * (1 - share) + Value(key + 1, i) * share
                : Value(key, i);
        }

        return numbers.Frozen();
    }

    double Hermite(int key, double t, int component)
    {
        double start = Value(3 * key + 1, component);
        if (t == 0)
            return start;
        double span = (double)Times.Items[key + 1] - Times.Items[key], end = Value(3 * key + 4, component);
        double leaving = Value(3 * key + 2, component) * span, arriving = Value(3 * key + 3, component) * span;
        return start + (end - start) * t * t * (3 - 2 * t) + (leaving * (1 - t) - arriving * t) * t * (1 - t);
    }

    double Value(int row, int component) => Values.Items[row * Width + component];
}
