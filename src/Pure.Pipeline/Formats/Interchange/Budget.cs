namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>Counts the bytes that a file unfolds to: inflated arrays, morph targets, skins and sampled keys.</summary>
sealed class Budget(Limits limits)
{
    long spent;

    /// <summary>Any thread may spend, so the error leaves out how much was spent by then.</summary>
    public void Spend(long bytes)
    {
        long most = limits.MaxUnzippedBytes;
        if (Interlocked.Add(ref spent, bytes) > most)
            throw new BadFileException($"the file unpacks to more than {most} bytes (Limits.MaxUnzippedBytes)");
    }
}
