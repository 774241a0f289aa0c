using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>
/// Law 5. Coverage must be the oracle's exactly. A depth or an attribute must be one that the oracle finds within a
/// step (1/256 pixel) of the sample, give or take the rounding of a float or of a pixel's byte.
/// </summary>
public class DepthLaw : Law
{
    const double Rounding = 1e-5;

    static readonly Look VertexColors = new() { Lighting = Lighting.Unlit };

    static readonly Look TexCoords = VertexColors with
    {
        FragmentFunction = point => new(point.BaseColor.R, point.TexCoord.X, point.TexCoord.Y),
    };

    static Gen<Sketch> Uncut =>
        SmallViewports.SelectMany(size => Sketch.Over(size, Math.Min(size.Width, size.Height) / 3));

    static Gen<Sketch> Cut =>
        from size in SmallViewports
        from reach in Gen.Elements(0, 100, 400)
        from sketch in Sketch.Over(size, reach, nearest: -20, farthest: 90)
        select sketch with { Sampling = Sampling.Center };

    [Law(50)]
    public Property Samples_are_covered_exactly_as_the_oracle_says() =>
        ForAll(Uncut, sketch => AssertCoverage(sketch, sketch.Resolve(Stages)));

    [Law(20)]
    public Property It_agrees_in_the_largest_picture() =>
        ForAll(Keyholes.SelectMany(keyhole => Sketch.Over(keyhole, 15_000)), given =>
        {
            static ScreenVertex Vertex(Corner corner) => new(corner.X, corner.Y, 1 - corner.Distance / 128f);
            var sketch = given with { IsPerspective = false };
            var material = new Material();
            var triangles =
                sketch.Triangles.Select(t => (new ScreenTriangle(Vertex(t[0]), Vertex(t[1]), Vertex(t[2])), material));
            var seen = Resolve(ScreenScene.Of(sketch.Viewport, triangles), sketch.Sampling);
            AssertCoverage(sketch, seen);
            var centers = Resolve(seen.Coverage.Screen, Sampling.Center);
            var depths = centers.Depths().Map(depth => depth * 128);
            AssertNearest(sketch, centers.Ids().Map(id => id - 1), depths, slack: 0, blur: 1);
        });

    [Law(50)]
    public Property Depth_is_right_and_attributes_are_perspective_correct() =>
        ForAll(Uncut, sketch => AssertSurfaces(sketch with { Sampling = Sampling.Center }, slack: 0));

    /// <summary>
    /// The point where an edge is cut is snapped too, so here an outline may be a step away from the oracle's.
    /// </summary>
    [Law(50)]
    public Property It_holds_through_clipping() => ForAll(Cut, sketch => AssertSurfaces(sketch, slack: 1));

    static ExactTriangle[] Oracle(Sketch sketch) =>
        [.. sketch.Triangles.Select(corners => new ExactTriangle(corners, sketch.IsPerspective))];

    static void AssertCoverage(Sketch sketch, Visibility seen)
    {
        var oracle = Oracle(sketch);
        var picture = seen.Albedo();
        var region = sketch.Viewport.Region;
        var sampling = sketch.Sampling;
        foreach (var (x, y) in region.Pixels())
        {
            int covered = Enumerable.Range(0, sampling.Count).Select(sample => sampling.Locate(x, y, sample))
                .Count(at => Array.Exists(oracle, triangle => triangle.Covers(at.X, at.Y)));
            double found = picture[x - region.X, y - region.Y].A / 255.0 * sampling.Count;
            if (Math.Round(found) != covered)
                Assert.Fail($"({x}, {y}) has {found} samples covered, not {covered}.");
        }
    }

    void AssertSurfaces(Sketch sketch, int slack)
    {
        var seen = sketch.Resolve(Stages);
        var winners = seen.Surfaces().Map(surface => surface.Triangle);
        AssertNearest(sketch, winners, seen.Depths(), slack, blur: 1);
        AssertWeights(sketch, winners, Stages.Shade(seen, VertexColors, Execution.Default));
        AssertWeights(sketch, winners, seen.Shade(TexCoords));
    }

    static void AssertWeights(Sketch sketch, PixelMap<int> winners, Picture weights)
    {
        var oracle = Oracle(sketch);
        foreach (var (x, y) in sketch.Viewport.Region.Pixels().Where(p => winners[p.X, p.Y] >= 0))
        {
            var triangle = oracle[winners[x, y]];
            var pixel = weights[x, y];
            byte[] found = [pixel.R, pixel.G, pixel.B];
            for (int corner = 0; corner < 3; corner++)
            {
                var (least, most) = Range(triangle, x, y, 1, (i, j) => triangle.Weight(corner, i, j));
                if (found[corner] < Level(least) - 1 || found[corner] > Level(most) + 1)
                {
                    double weight = new Rgba(found[corner], 0, 0).ToColor().R;
                    Assert.Fail($"At ({x}, {y}) corner {corner} weighs {weight:F3}, not {least:F3} to {most:F3}.");
                }
            }
        }

        static int Level(double weight) => Color.Gray(Math.Clamp(weight, 0, 1)).ToRgba().R;
    }

    /// <summary>
    /// The winner covers the sample at the depth given, and nothing that surely covers it is surely nearer.
    /// </summary>
    static void AssertNearest(Sketch sketch, PixelMap<int> winners, PixelMap<float> depths, int slack, int blur)
    {
        var oracle = Oracle(sketch);
        var region = sketch.Viewport.Region;
        foreach (var (x, y) in region.Pixels())
        {
            int winner = winners[x - region.X, y - region.Y];
            float depth = depths[x - region.X, y - region.Y];
            for (int i = 0; i < oracle.Length; i++)
            {
                var triangle = oracle[i];
                if (i != winner && !triangle.Covers(Center(x), Center(y)))
                    continue;
                var (least, most) = Range(triangle, x, y, blur, triangle.Distance);
                least -= Rounding * Sketch.Far;
                most += Rounding * Sketch.Far;
                bool holds = i == winner
                    ? MayCover(triangle, x, y, slack) && depth >= Math.Max(least, Sketch.Near - Rounding)
                        && depth <= Math.Min(most, Sketch.Far + 1e-3)
                    : (winner >= 0 && depth <= most) || (slack > 0 && (least < Sketch.Near || most > Sketch.Far))
                        || !Around(x, y, slack).All(at => triangle.Covers(at.X, at.Y));
                if (!holds)
                    Assert.Fail(
                        $"({x}, {y}) shows triangle {winner} at {depth}. Triangle {i} is at {least} to {most}.");
            }
        }
    }

    static bool MayCover(ExactTriangle triangle, int x, int y, int slack) => slack == 0
        ? triangle.Covers(Center(x), Center(y))
        : Enumerable.Range(0, 3)
            .All(corner => Range(triangle, x, y, slack, (i, j) => triangle.Weight(corner, i, j)).Most >= 0);

    /// <summary>
    /// The values within some steps of a pixel's centre, which are any at all if the plane's horizon is there.
    /// </summary>
    static (double Least, double Most) Range(
        ExactTriangle triangle, int x, int y, int steps, Func<int, int, double> valueAt)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (var (i, j) in Around(x, y, steps))
        {
            if (!triangle.Faces(i, j))
                return (double.NegativeInfinity, double.PositiveInfinity);
            double value = valueAt(i, j);
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        return (least, most);
    }

    static (int X, int Y)[] Around(int x, int y, int steps) =>
    [
        (Center(x) - steps, Center(y) - steps), (Center(x) + steps, Center(y) - steps),
        (Center(x) - steps, Center(y) + steps), (Center(x) + steps, Center(y) + steps),
    ];

    static int Center(int pixel) => pixel * Steps + Steps / 2;
}
