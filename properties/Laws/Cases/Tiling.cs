using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>
/// A rectangle cut into triangles with no gap or overlap: first along columns and rows, then towards each of some
/// points, which makes fans and slivers. Coordinates are whole steps from the picture's top left.
/// </summary>
sealed record Tiling(
    Viewport Viewport, ImmutableArray<int> Columns, ImmutableArray<int> Rows, ImmutableArray<(int X, int Y)> Points)
    : IShrinkable<Tiling>
{
    public Sampling Sampling { get; init; } = Sampling.Center;

    /// <summary>Each runs counter-clockwise in the picture.</summary>
    public IEnumerable<(int X, int Y)[]> Triangles => Points.Aggregate(Cells(), Split);

    /// <summary>
    /// The tiling in the plane z = 0, with a unit for each pixel and the picture's top left at the origin.
    /// </summary>
    public Mesh Mesh
    {
        get
        {
            ImmutableArray<Vector3> corners =
                [.. Triangles.SelectMany(triangle => triangle).Select(p => new Vector3(p.X, -p.Y, 0) / Steps)];
            return new(corners, [.. Enumerable.Range(0, corners.Length)]);
        }
    }

    /// <summary>Tilings that may end inside the region, or reach a given number of pixels beyond it.</summary>
    public static Gen<Tiling> Over(Viewport viewport, int reach)
    {
        var region = viewport.Region;
        var across = Coordinates(region.X, region.Right - 1);
        var down = Coordinates(region.Y, region.Bottom - 1);
        return
            from columns in Lines(region.X, region.Right, reach)
            from rows in Lines(region.Y, region.Bottom, reach)
            from points in Gen.Zip(across, down).Several(0, 30)
            from sampling in FixedPatterns
            select new Tiling(viewport, columns, rows, points) { Sampling = sampling };
    }

    /// <summary>The top and left sides belong to the rectangle, and the other two do not.</summary>
    public bool Owns((int X, int Y) sample) =>
        sample.X >= Columns[0] && sample.X < Columns[^1] && sample.Y >= Rows[0] && sample.Y < Rows[^1];

    /// <summary>The same rectangle in as many cells, but all of one size and with no slivers.</summary>
    public Tiling Evened()
    {
        static ImmutableArray<int> Even(ImmutableArray<int> lines) =>
            [.. lines.Select((_, i) => lines[0] + (int)((long)(lines[^1] - lines[0]) * i / (lines.Length - 1)))
                .Distinct()];
        return this with { Columns = Even(Columns), Rows = Even(Rows), Points = [] };
    }

    public IEnumerable<Tiling> Simpler() =>
    [
        .. Points.Shorter().Select(fewer => this with { Points = fewer }),
        .. Columns.Shorter().Where(fewer => fewer.Length > 1).Select(fewer => this with { Columns = fewer }),
        .. Rows.Shorter().Where(fewer => fewer.Length > 1).Select(fewer => this with { Rows = fewer }),
        .. Sampling == Sampling.Center ? [] : new[] { this with { Sampling = Sampling.Center } },
        .. Smaller().Where(smaller => smaller.Columns.IsRising() && smaller.Rows.IsRising()),
    ];

    public override string ToString() =>
        $"{Viewport.Describe()}, {Sampling.Count} {Sampling.Pattern} samples of seed {Sampling.Seed}, triangles:\n"
        + string.Join('\n', Triangles.Select(Describe));

    static string Describe((int X, int Y)[] corners) =>
        string.Join(' ', corners.Select(p => $"({InPixels(p.X)}, {InPixels(p.Y)})"));

    /// <summary>The tiling in a smaller picture, or with a line in a rounder place.</summary>
    IEnumerable<Tiling> Smaller()
    {
        foreach (var size in Viewport.Halved())
        {
            int X(int x) => Math.Clamp(Squeezed(x, Viewport.Width, size.Width), 0, size.Width * Steps);
            int Y(int y) => Math.Clamp(Squeezed(y, Viewport.Height, size.Height), 0, size.Height * Steps);
            yield return this with
            {
                Viewport = size,
                Columns = [.. Columns.Select(X)],
                Rows = [.. Rows.Select(Y)],
                Points = [.. Points.Select(p => (X(p.X), Y(p.Y)))],
            };
        }

        static IEnumerable<ImmutableArray<int>> Tidier(ImmutableArray<int> lines) =>
            from line in lines.Index()
            from place in Rounder(line.Item)
            select lines.SetItem(line.Index, place);
        foreach (var columns in Tidier(Columns))
            yield return this with { Columns = columns };
        foreach (var rows in Tidier(Rows))
            yield return this with { Rows = rows };
    }

    static Gen<ImmutableArray<int>> Lines(int first, int end, int reach) =>
        from ends in Gen.Zip(Coordinates(first - reach - 1, first - 1), Coordinates(end, end + reach))
        from spread in Coordinates(first, end - 1).Several(0, 4)
        from start in Gen.Choose(first, end - 1)
        from crowd in Gen.Elements(0, 20).SelectMany(most => Coordinates(start - 3, start + 3).Several(most / 2, most))
        from endsInside in OneIn(3)
        let inner = spread.Concat(crowd).Distinct().ToList()
        select (endsInside && inner.Count > 1 ? inner : inner.Union([ends.Item1, ends.Item2])).Order()
            .ToImmutableArray();

    static List<(int X, int Y)[]> Split(List<(int X, int Y)[]> triangles, (int X, int Y) point) =>
    [
        .. triangles.SelectMany(whole =>
        {
            (int X, int Y)[][] parts =
                [[whole[0], whole[1], point], [point, whole[1], whole[2]], [whole[0], point, whole[2]]];
            return parts.Any(part => Area(part) < 0) ? [whole] : parts.Where(part => Area(part) > 0);
        }),
    ];

    static long Area((int X, int Y)[] t) =>
        (long)(t[1].Y - t[0].Y) * (t[2].X - t[0].X) - (long)(t[1].X - t[0].X) * (t[2].Y - t[0].Y);

    List<(int X, int Y)[]> Cells() =>
    [
        .. from x in Enumerable.Range(0, Columns.Length - 1)
           from y in Enumerable.Range(0, Rows.Length - 1)
           let ring = new[] { (0, 0), (0, 1), (1, 1), (1, 0) }
               .Select(step => (Columns[x + step.Item1], Rows[y + step.Item2])).ToArray()
           from half in Enumerable.Range(0, 2)
           let first = x * y + y + 2 * half
           select new[] { ring[first % 4], ring[(first + 1) % 4], ring[(first + 2) % 4] },
    ];
}
