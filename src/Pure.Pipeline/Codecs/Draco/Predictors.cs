using static Pure.Pipeline.Internal.Codecs.Draco.CornerTable;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>An attribute's whole numbers, and for a mesh the order in which they lie on it.</summary>
sealed record Integers(int[] Values, int Components, Traversal? Order)
{
    public int Count => Values.Length / Components;

    public Span<int> this[int value] => Values.AsSpan(value * Components, Components);
}

/// <summary>Guesses each value from those before it, in integers, and just as the encoder did.</summary>
abstract class Predictor
{
    /// <param name="value">The value to predict. The earlier ones are decoded.</param>
    /// <param name="known">The attribute.</param>
    /// <param name="positions">The mesh's quantised positions, if the predictor needs them.</param>
    /// <param name="prediction">Gets the guess.</param>
    public abstract void Predict(int value, Integers known, Integers? positions, Span<int> prediction);

    public virtual bool NeedsPositions => false;

    protected static void Repeat(int value, Integers known, Span<int> prediction)
    {
        if (value > 0)
            known[value - 1].CopyTo(prediction);
        else
            prediction.Clear();
    }

    /// <summary>Completes the triangle across from a corner to a parallelogram, if all of it is decoded.</summary>
    [MethodImpl(Inline)]
    protected static bool TryParallelogram(int value, int corner, Integers known, Span<int> prediction)
    {
        var order = known.Order!;
        if (order.Table.Opposite(corner) is not (not None and var far))
            return false;
        int across = order.ValueAt(far), next = order.ValueAt(Next(far)), previous = order.ValueAt(Previous(far));
        if (across >= value || next >= value || previous >= value)
            return false;
        int[] values = known.Values;
        int width = prediction.Length;
        for (int i = 0; i < prediction.Length; i++)
            prediction[i] = values[next * width + i] + values[previous * width + i] - values[across * width + i];
        return true;
    }
}

/// <summary>Each value is like the last.</summary>
sealed class DifferencePredictor : Predictor
{
    public override void Predict(int value, Integers known, Integers? positions, Span<int> prediction) =>
        Repeat(value, known, prediction);
}

/// <summary>Touma and Gotsman's rule: two triangles that share an edge make a parallelogram.</summary>
sealed class ParallelogramPredictor : Predictor
{
    [MethodImpl(Kernel)]
    public override void Predict(int value, Integers known, Integers? positions, Span<int> prediction)
    {
        if (!TryParallelogram(value, known.Order!.Corners[value], known, prediction))
            Repeat(value, known, prediction);
    }
}

/// <summary>The mean of up to four parallelograms, less those that the encoder marked as lying over a crease.</summary>
sealed class MultiParallelogramPredictor : Predictor
{
    const int Most = 4;

    /// <summary>The marks of the vertices that have one parallelogram, of those that have two, and so on.</summary>
    readonly RansBits?[] creases = new RansBits?[Most];
    readonly DracoReader reader;
    readonly int[] candidates;

    public MultiParallelogramPredictor(DracoReader reader, int components)
    {
        for (int list = 0; list < Most; list++)
            creases[list] = reader.Varint() > 0 ? new(reader) : null;
        this.reader = reader.Bookmark();
        candidates = new int[Most * components];
    }

    [MethodImpl(Kernel)]
    public override void Predict(int value, Integers known, Integers? positions, Span<int> prediction)
    {
        int width = prediction.Length, found = 0, used = 0;
        foreach (int corner in known.Order!.Table.Around(known.Order.Corners[value]))
        {
            found += TryParallelogram(value, corner, known, candidates.AsSpan(found * width, width)) ? 1 : 0;
            if (found == Most)
                break;
        }

        prediction.Clear();
        for (int candidate = 0; candidate < found; candidate++)
        {
            if ((creases[found - 1] ?? throw reader.Fail("the marks of creases are missing")).Read())
                continue;
            used++;
            for (int i = 0; i < width; i++)
                prediction[i] += candidates[candidate * width + i];
        }

        if (used == 0)
            Repeat(value, known, prediction);
        for (int i = 0; i < width && used > 1; i++)
            prediction[i] /= used;
    }
}
