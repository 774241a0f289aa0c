namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>How a slicer would print one mesh.</summary>
/// <param name="Volumes">Those of its object. The ones that are runs of its triangles count.</param>
/// <param name="Filament">That of the object.</param>
/// <param name="Profile">The filaments' colours.</param>
sealed record Printing(List<SlicerVolume> Volumes, int Filament, SlicerProfile Profile)
{
    public const int Unprinted = -1;

    /// <summary>For painted faces in a file that does not say what its filaments look like.</summary>
    static ReadOnlySpan<int> StandIns => [0xA0ACBC, 0xE0662B, 0x2F7FD0, 0x3FA34D, 0xE8C23A, 0x9B59B6, 0x333333];

    /// <summary>The material of all that is not painted, if the project gives one.</summary>
    public Material? Material => Profile.ColorOf(Filament) is { } color ? new() { Color = color } : null;

    public Color ColorOf(int filament) =>
        Profile.ColorOf(filament) ?? Color.FromHex(StandIns[Math.Max(0, filament - 1) % StandIns.Length]);

    /// <summary>The filament of each triangle, or <see cref="Unprinted"/>; empty if all have the object's.</summary>
    public int[] Filaments(int triangles)
    {
        int FilamentOf(SlicerVolume volume) =>
            !volume.IsPrinted ? Unprinted : volume.Filament > 0 && Material is not null ? volume.Filament : Filament;
        var runs = Volumes.FindAll(volume => volume.Triangles is not null && FilamentOf(volume) != Filament);
        if (runs.Count == 0)
            return [];
        var filaments = new int[triangles];
        Array.Fill(filaments, Filament);
        int next = 0;
        foreach (var run in runs.OrderBy(run => run.Triangles!.Value.First))
        {
            var (first, last) = run.Triangles!.Value;
            int filament = FilamentOf(run);
            for (next = Math.Max(next, first); next <= last && next < triangles; next++)
                filaments[next] = filament;
        }

        return filaments;
    }
}
