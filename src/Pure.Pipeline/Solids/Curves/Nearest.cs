namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>Keeps the few nearest of the things that it is offered. Of equals, the earlier comes first.</summary>
sealed class Nearest<T>(int most)
{
    readonly T[] items = new T[most];
    readonly double[] distances = new double[most];
    int count;

    /// <summary>Nearest first.</summary>
    public ReadOnlySpan<T> Items => items.AsSpan(0, count);

    public void Offer(T item, double distance)
    {
        if (!(distance < (count == most ? distances[most - 1] : double.PositiveInfinity)))
            return;
        count = Math.Min(count + 1, most);
        int index = count - 1;
        for (; index > 0 && distance < distances[index - 1]; index--)
        {
            items[index] = items[index - 1];
            distances[index] = distances[index - 1];
        }

        items[index] = item;
        distances[index] = distance;
    }
}
