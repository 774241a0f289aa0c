using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Tests;

public sealed class RealDrawingTests
{
    [OutsideTheory]
    [InlineData("cad/featuretype.STL")]
    [InlineData("cad/plate_holes.STL")]
    [InlineData("cad/20mm-xyz-cube.stl")]
    public void No_line_of_a_machined_part_ends_in_the_open(string name)
    {
        var scene = SceneFile.Load(OutsideData.PathOf($"models/{name}")).ThrowIfFail().Scene;
        foreach (var orbit in (Orbit[])[Orbit.Front, Orbit.Top, Orbit.Right, Orbit.Isometric])
        {
            var strokes = scene.Draw(Drawn.From(orbit) with { Scale = null }).Visible;
            PaperSegment[] pieces =
                [.. strokes.SelectMany(stroke => stroke.Segments).Select(run => new PaperSegment(run.From, run.To))];
            var ends = strokes.Where(stroke => !stroke.IsClosed)
                .SelectMany(stroke => new[] { stroke.Points[0], stroke.Points[^1] });

            Assert.NotEmpty(strokes);
            Assert.All(ends, end => Assert.True(pieces.Count(piece => piece.DistanceTo(end) < 0.01) > 1, $"{orbit}"));
        }
    }
}
