using System.Text.RegularExpressions;

namespace Pure.Figures;

/// <summary>The pictures of antialiasing.md, and the two tables of measured errors in that page.</summary>
static class AntialiasingFigures
{
    const string Page = "antialiasing.md";

    static readonly Lazy<ZonePlate> Plate = new();

    public static IEnumerable<Figure> All =>
    [
        Figure.Of("antialiasing-center.png", () => Plate.Value.Render(Sampling.Center)),
        .. Enum.GetValues<SamplePattern>().Select(pattern =>
            Figure.Of(FileOf(pattern), () => Plate.Value.Render(new() { Pattern = pattern, Count = 16 }))),
        .. Enum.GetValues<SampleFilter>().Select(filter => Figure.Of(FileOf(filter), () => Plate.Value.Render(
            new() { Pattern = SamplePattern.Random, Count = 64, Filter = filter }))),
        Figure.Of("antialiasing-reference.png", () =>
            new Picture(Plate.Value.Reference(SampleFilter.Box).Map(light => Color.Gray(light).ToRgba()))),
        Figure.Of(Page, WithTables) with { Folder = "docs" },
    ];

    static string FileOf(Enum choice) => $"antialiasing-{choice.ToString().ToLowerInvariant()}.png";

    /// <summary>The page with the errors after each picture of a pattern or a filter measured anew.</summary>
    static string WithTables()
    {
        var patterns =
            Enum.GetValues<SamplePattern>().Select(pattern => ((Enum)pattern, new Sampling { Pattern = pattern }));
        var filters = Enum.GetValues<SampleFilter>()
            .Select(filter => ((Enum)filter, new Sampling { Pattern = SamplePattern.Random, Filter = filter }));
        return patterns.Concat(filters).Aggregate(File.ReadAllText(Checkout.PathOf($"docs/{Page}")), (page, row) =>
            Regex.Replace(page, $@"(?<={FileOf(row.Item1)}\) \|).*\|", $" {string.Join(" | ", Errors(row.Item2))} |"));
    }

    static IEnumerable<string> Errors(Sampling sampling) =>
        from count in (int[])[1, 4, 16, 64]
        select sampling.Pattern == SamplePattern.Standard && count > 16
            ? "–"
            : $"{100 * Plate.Value.Error(sampling with { Count = count }):F1}";
}
