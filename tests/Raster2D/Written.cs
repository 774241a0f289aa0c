using System.Globalization;

namespace Pure.Tests;

/// <summary>Reads points as textbooks write them: "(1,2) (3,4)".</summary>
static class Written
{
    public static Pixel[] Pixels(string text) =>
        [.. Numbers(text).Chunk(2).Select(pair => new Pixel(pair[0], pair[1]))];

    public static Polygon2 Polygon(string text) => new(Pixels(text).Select(pixel => pixel.Center));

    public static int[] Numbers(string text) =>
    [
        .. text.Split(['(', ',', ')', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(number => int.Parse(number, CultureInfo.InvariantCulture)),
    ];
}
