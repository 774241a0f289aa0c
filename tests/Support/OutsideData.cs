namespace Pure.Tests;

/// <summary>Real files and reference results that this project did not make and does not contain.</summary>
static class OutsideData
{
    static readonly string? Folder =
        new[] { Environment.GetEnvironmentVariable("PURE_TEST_DATA"), Repository.PathOf("../shared/data") }
            .FirstOrDefault(Directory.Exists);

    public static string? ReasonToSkip => Folder is null ? "No outside data: set PURE_TEST_DATA." : null;

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Folder ?? "", relative));
}

/// <summary>A fact that is skipped when there is no outside data.</summary>
sealed class OutsideFactAttribute : FactAttribute
{
    public OutsideFactAttribute() => Skip = OutsideData.ReasonToSkip;
}

/// <summary>A theory that is skipped when there is no outside data.</summary>
sealed class OutsideTheoryAttribute : TheoryAttribute
{
    public OutsideTheoryAttribute() => Skip = OutsideData.ReasonToSkip;
}
