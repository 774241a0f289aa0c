namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// The look of lines, in millimetres. It grows with the paper, so that any sheet reads well as a whole.
/// </summary>
readonly record struct Pen(double Width)
{
    public double HiddenWidth => 0.6 * Width;

    public double HatchWidth => 0.5 * Width;

    public double HatchSpacing => 7 * Width;

    public double Dash => 6 * Width;

    public double Gap => 3 * Width;

    /// <summary>A pen of 0.3 mm for paper of 200 mm.</summary>
    public static Pen For(Drawing drawing) => new(0.0015 * Math.Max(drawing.Width, drawing.Height));

    /// <summary>A stroke's dashes, stretched a little so that it starts and ends with one.</summary>
    public IEnumerable<Stroke> Dashes(Stroke stroke)
    {
        double length = stroke.Length;
        double gaps = Math.Max(0, Math.Round((length - Dash) / (Dash + Gap)));
        double stretch = length / (Dash + gaps * (Dash + Gap));
        double untilChange = Dash * stretch;
        List<Point2>? dash = [stroke.Points[0]];
        foreach (var (from, to) in stroke.Segments)
        {
            double span = from.DistanceTo(to);
            for (; untilChange < span && gaps > 0; untilChange += (dash is null ? Gap : Dash) * stretch)
            {
                var change = from.Lerp(to, untilChange / span);
                if (dash is null)
                {
                    dash = [change];
                    gaps--;
                }
                else
                {
                    yield return new([.. dash, change]);
                    dash = null;
                }
            }

            dash?.Add(to);
            untilChange -= span;
        }

        if (dash is not null)
            yield return new(dash);
    }
}
