using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline.Internal.Formats.Drawings;

/// <summary>HP-GL in its five most basic commands. Dashes are drawn one by one.</summary>
static class HpglWriter
{
    const double StepsPerMillimetre = 40;

    // Some plotters have room for only a short command.
    const int PointsPerCommand = 32;

    public static IEnumerable<string> Lines(Drawing drawing)
    {
        static long Steps(double millimetres) => (long)Math.Round(millimetres * StepsPerMillimetre);
        string Coordinates(Point2 p) =>
            FormattableString.Invariant($"{Steps(p.X)},{Steps(drawing.Height - p.Y)}");

        IEnumerable<string> Commands(Stroke stroke) => stroke.Points.Skip(1).Select(Coordinates).Chunk(PointsPerCommand)
            .Select(points => $"PD{string.Join(',', points)};")
            .Prepend($"PU{Coordinates(stroke.Points[0])};");

        var dashes = drawing.Hidden.SelectMany(Pen.For(drawing).Dashes).SelectMany(Commands);
        return
        [
            "IN;", "PA;", "SP1;",
            .. drawing.Visible.SelectMany(Commands),
            .. drawing.Hidden.IsEmpty ? [] : dashes.Prepend("SP2;").Prepend("PU;"),
            .. drawing.Hatching.IsEmpty ? [] : drawing.Hatching.SelectMany(Commands).Prepend("SP3;").Prepend("PU;"),
            "PU;", "SP0;",
        ];
    }
}
