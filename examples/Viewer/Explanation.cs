using System.Globalization;

namespace Pure.Viewer;

sealed record Fact(string Name, string Value);

sealed record Step(int Number, string Stage, params Fact[] Facts);

/// <summary>A pixel's story in words, stage by stage.</summary>
sealed record Explanation(string Color, Step[] Steps)
{
    public static Explanation Of(PixelStory story) => new($"{story.Color}",
    [
        .. story.Winner is { } winner ? Geometry(winner) : [],
        new(5, "Rasterize",
            new("First sample", $"{story.Place.X:0.###}, {story.Place.Y:0.###}"),
            new("Covered by", Words.Count(story.Contenders.Length, "triangle"))),
        new(6, "Depth resolve",
            [.. Depths([.. story.Contenders.Select(each => each.Depth)]), new("Verdict", InWords(story.Verdict))]),
        new(7, "Shade", [.. story.Shading is { } point ? Light(point) : [], new("Pixel", $"{story.Color}")]),
    ]);

    static Step[] Geometry(SurfaceStory winner) =>
    [
        new(1, "Model transform",
            new("Object", winner.Instance.Name is "" ? $"number {winner.Surface.Instance}" : winner.Instance.Name),
            new("Face", $"{winner.Face}, triangle {winner.Surface.Triangle}"),
            new("In the world", Lengths(winner.Depth, winner.Position.X, winner.Position.Y, winner.Position.Z))),
        new(2, "View", new Fact("Depth", Lengths(winner.Depth, winner.Depth))),
        new(3, "Clip", new Fact(
            "The triangle",
            winner.WasClipped ? $"is cut to {Words.Count(winner.ClipTriangles.Length, "piece")}" : "passes whole")),
        new(4, "Project", [.. winner.Vertices.Select(vertex => new Fact(
            $"Vertex {vertex.Index}", vertex.OnScreen is { } at ? $"{at.X:F1}, {at.Y:F1}" : "behind the eye"))]),
    ];

    static Fact[] Depths(double[] all) =>
        all is [] ? [] : [new("Depths", Lengths(all[0], [.. all.Take(3)]) + (all.Length > 3 ? ", …" : ""))];

    static Fact[] Light(SurfacePoint point) =>
    [
        new("Normal", Shares(point.Normal.X, point.Normal.Y, point.Normal.Z)),
        Term("Base colour", point.BaseColor),
        Term("× diffuse", point.Diffuse),
        Term("+ specular", point.Specular),
        Term("+ emission", point.Emission),
    ];

    static string InWords(Verdict verdict) => verdict switch
    {
        Verdict.Background => "the background shows",
        Verdict.Alone => "nothing else is there",
        Verdict.Nearest => "the nearest wins",
        Verdict.WonTie => "it wins an exact tie",
        Verdict.SeenThrough => "it shows through a hole",
        _ => "the algorithm's own choice",
    };

    static Fact Term(string name, Color light) => new(name, Shares(light.R, light.G, light.B));

    /// <summary>Lengths with as many decimals as give the depth five digits. Any more would be noise.</summary>
    static string Lengths(double depth, params double[] values) =>
        Fixed(values, (int)Math.Clamp(4 - Math.Floor(Math.Log10(Math.Abs(depth))), 0, 15));

    static string Shares(params double[] values) => Fixed(values, 3);

    // Adding zero turns −0 into 0.
    static string Fixed(double[] values, int decimals) => string.Join(", ", values.Select(value =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture)));
}
