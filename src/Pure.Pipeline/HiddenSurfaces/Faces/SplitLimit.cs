namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>Stops a scene whose faces all cut each other from filling the memory with their parts.</summary>
static class SplitLimit
{
    public static void Check(int splits, int faces, string algorithm)
    {
        if (splits > 1_000_000 + 8L * faces)
            throw new ArgumentException($"The faces are too tangled for {algorithm}, even after {splits} splits.");
    }
}
