namespace Pure.Textbook;

/// <summary>The place for a stage of your own.</summary>
public static class Mine
{
    /// <summary>
    /// Name your stages here, and test them with
    /// <c>dotnet test properties --filter Category=Law -e PURE_STAGES=Mine.Stages</c>.
    /// </summary>
    public static PipelineStages Stages { get; } = PipelineStages.Default with { Rasterize = Rasterize.Run };
}
