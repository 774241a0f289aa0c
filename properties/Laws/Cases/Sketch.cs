using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>A vertex by where it shows, in whole steps from the picture's top left, and its whole distance.</summary>
readonly record struct Corner(int X, int Y, int Distance)
{
    public IEnumerable<Corner> Simpler()
    {
        var corner = this;
        return
        [
            .. Rounder(X).Select(x => corner with { X = x }), .. Rounder(Y).Select(y => corner with { Y = y }),
            .. Distance > 1 ? new[] { this with { Distance = 1 }, this with { Distance = Distance / 2 } } : [],
        ];
    }

    public override string ToString() => $"({InPixels(X)}, {InPixels(Y)}) at distance {Distance}";
}

/// <summary>Loose triangles whose every coordinate is exact, both in space and on the screen.</summary>
sealed record Sketch(Viewport Viewport, bool IsPerspective, ImmutableArray<Corner[]> Triangles) : IShrinkable<Sketch>
{
    public const double Near = 0.5, Far = 64.5;

    const float Step = 1f / (1 << 14);

    public Sampling Sampling { get; init; } = Sampling.Center;

    /// <summary>All corners lie within a number of pixels of the region, and between two distances.</summary>
    public static Gen<Sketch> Over(Viewport viewport, int reach, int nearest = 1, int farthest = 64)
    {
        var region = viewport.Region;
        var distances = Gen.OneOf(Gen.Choose(nearest, farthest), Gen.Elements(1, 2, 8))
            .Where(distance => distance != 0);
        Gen<Corner> Within(int x, int y, int right, int bottom) =>
            from across in Coordinates(x, right)
            from down in Coordinates(y, bottom)
            from distance in distances
            select new Corner(across, down, distance);
        var inside = Within(region.X, region.Y, region.Right - 1, region.Bottom - 1);
        var anywhere = Gen.OneOf(
            inside, Within(region.X - reach, region.Y - reach, region.Right - 1 + reach, region.Bottom - 1 + reach));
        var tiny =
            from x in Gen.Choose(region.X, region.Right - 1)
            from y in Gen.Choose(region.Y, region.Bottom - 1)
            from corners in Within(x, y, Math.Min(x + 2, region.Right - 1), Math.Min(y + 2, region.Bottom - 1))
                .ArrayOf(3)
            select corners;
        return
            from large in anywhere.ArrayOf(3).SelectMany(Awkward).Several(1, 6)
            from small in Gen.Elements(0, 0, 300).SelectMany(most => tiny.Several(most / 2, most))
            from isPerspective in Gen.Elements(true, true, false)
            from sampling in FixedPatterns
            select new Sketch(viewport, isPerspective, [.. large, .. small]) { Sampling = sampling };
    }

    /// <summary>One mesh, in which red, green and blue, or red, u and v, are the weights of the corners.</summary>
    public Visibility Resolve(PipelineStages stages)
    {
        var corners = Triangles.SelectMany(triangle => triangle).ToList();
        Vector3 Place(Corner c) => new(new Vector2(c.X, -c.Y) * Step * (IsPerspective ? c.Distance : 1), -c.Distance);
        static float Share(int vertex, int corner) => vertex % 3 == corner ? 1 : 0;
        var mesh = new Mesh([.. corners.Select(Place)], [.. corners.Select((_, i) => i)])
        {
            Colors = [.. corners.Select((_, i) => new Color(Share(i, 0), Share(i, 1), Share(i, 2)))],
            TexCoords = [.. corners.Select((_, i) => new Vector2(Share(i, 1), Share(i, 2)))],
        };
        double width = (double)Viewport.Width * Steps * Step;
        double height = (double)Viewport.Height * Steps * Step;
        var eye = IsPerspective ? Point3.Origin : new(width / 2, -height / 2, 0);
        var lens = IsPerspective
            ? Projection.Perspective(new Point2(0, -height), new Point2(width, 0))
            : Projection.Orthographic(height, Viewport.Aspect);
        var shot = new Shot(Camera.LookAt(eye, eye - Vec3.UnitZ), lens with { Near = Near, Far = Far });
        return stages.Resolve(new(new Node(mesh)), new() { Viewport = Viewport, Shot = shot, Sampling = Sampling });
    }

    public IEnumerable<Sketch> Simpler() =>
    [
        .. Triangles.Shorter().Select(fewer => this with { Triangles = fewer }),
        .. Sampling == Sampling.Center ? [] : new[] { this with { Sampling = Sampling.Center } },
        .. Viewport.Halved().Select(SqueezedInto),
        .. Cropped(),
        .. from triangle in Triangles.Take(3).Index()
           from corner in triangle.Item.Index()
           from simpler in corner.Item.Simpler()
           let corners = triangle.Item.Select((each, i) => i == corner.Index ? simpler : each)
           select this with { Triangles = Triangles.SetItem(triangle.Index, [.. corners]) },
    ];

    public override string ToString() => string.Join('\n', [
        $"{Viewport.Describe()}, {(IsPerspective ? "perspective" : "parallel")}",
        $"{Sampling.Count} {Sampling.Pattern} samples of seed {Sampling.Seed}, triangles:",
        .. Triangles.Select(triangle => string.Join(", ", triangle))]);

    /// <summary>The sketch in a picture that just holds its triangles, if that is smaller.</summary>
    IEnumerable<Sketch> Cropped()
    {
        var corners = Triangles.SelectMany(triangle => triangle).DefaultIfEmpty().ToList();
        int left = corners.Min(corner => corner.X) / Steps, top = corners.Min(corner => corner.Y) / Steps;
        var box = new PixelRect(
            left, top, corners.Max(corner => corner.X) / Steps + 1 - left, corners.Max(c => c.Y) / Steps + 1 - top);
        Corner Moved(Corner corner) => corner with { X = corner.X - left * Steps, Y = corner.Y - top * Steps };
        if (Viewport.Region.Contains(box) && box != Viewport.Region)
        {
            var triangles = Triangles.Select(triangle => Array.ConvertAll(triangle, Moved));
            yield return this with { Viewport = new(box.Width, box.Height), Triangles = [.. triangles] };
        }
    }

    Sketch SqueezedInto(Viewport size)
    {
        Corner Moved(Corner corner) => corner with
        {
            X = Math.Clamp(Squeezed(corner.X, Viewport.Width, size.Width), 0, size.Width * Steps),
            Y = Math.Clamp(Squeezed(corner.Y, Viewport.Height, size.Height), 0, size.Height * Steps),
        };
        return this with { Viewport = size, Triangles = [.. Triangles.Select(each => Array.ConvertAll(each, Moved))] };
    }

    /// <summary>
    /// The triangle as it is, with a level and an upright edge, as a sliver, or facing the eye squarely.
    /// </summary>
    static Gen<Corner[]> Awkward(Corner[] t) => Gen.Elements<Corner[]>(
        t,
        t,
        [t[0], t[1] with { Y = t[0].Y }, t[2] with { X = t[0].X }],
        [t[0], t[1], t[2] with { X = (t[0].X + t[1].X) / 2 + 1, Y = (t[0].Y + t[1].Y) / 2 }],
        [.. t.Select(corner => corner with { Distance = 8 })]);
}
