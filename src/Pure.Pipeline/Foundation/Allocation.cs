namespace Pure.Pipeline.Internal.Foundation;

/// <summary>Large arrays whose first use costs as little as it can.</summary>
static class Allocation
{
    /// <summary>
    /// An array of zeros, for a table that is read before it is written. The system would lend a fresh page only to be
    /// read, and stop every thread to exchange it at the first write, so this writes first.
    /// </summary>
    public static T[] Table<T>(int length) where T : unmanaged
    {
        var table = GC.AllocateUninitializedArray<T>(length);
        Array.Clear(table);
        return table;
    }
}
