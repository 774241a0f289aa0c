namespace Pure.Pipeline;

/// <summary>The five HP-GL commands that all plotters and cutters know. Dashes are drawn one by one.</summary>
static class HpglWriter
{
    const double StepsPerMillimetre = 40;

    // Some plotters have room for only a short command.
    const int PointsPerCommand = 32;

    public static IEnumerable<string> Lines(Drawing drawing)
    {
        string Step(Point2 point) => FormattableString.Invariant(
            $"{(long)Math.Round(point.X * StepsPerMillimetre)},{(long)Math.Round((drawing.Height - point.Y) * StepsPerMillimetre)}");

        IEnumerable<string> Commands(Stroke stroke) => stroke.Points.Skip(1).Select(Step).Chunk(PointsPerCommand)
            .Select(steps => $"PD{string.Join(',', steps)};")
            .Prepend($"PU{Step(stroke.Points[0])};");

        var dashes = drawing.Hidden.SelectMany(Pen.For(drawing).Dashes).SelectMany(Commands);
        return
        [
            "IN;", "PA;", "SP1;",
            .. drawing.Visible.SelectMany(Commands),
            .. drawing.Hidden.IsEmpty ? [] : dashes.Prepend("SP2;").Prepend("PU;"),
            "PU;", "SP0;",
        ];
    }
}
