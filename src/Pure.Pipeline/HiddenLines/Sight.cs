namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>The part of a line that is in view: in the world, in clip space and on the paper.</summary>
readonly record struct Trace(Line Line, Point4 From, Point4 To, Piece Piece);

/// <summary>A surface as one shot shows it on the paper.</summary>
sealed class Sight
{
    // A huge floor or a deep zoom must not make the grain so coarse that it shows.
    const double CoarsestGrain = 6e-6, FinestGrain = 1e-12;

    // However narrow it looks, a facet is not edge-on unless its normal's cosine to the eye is below this.
    const double Grazing = 0.05;

    readonly Surface surface;
    readonly Transform worldToEye;
    readonly Projection projection;
    readonly Drawing paper;
    readonly Point3 eye;
    readonly Vec3 backward;
    readonly sbyte[] facings;

    public Sight(Surface surface, Shot shot, Drawing paper, Viewport viewport)
    {
        (this.surface, this.paper, worldToEye, eye) = (surface, paper, shot.Camera.WorldToEye, shot.Camera.Eye);
        var eyeSpace = surface.Points.Aggregate(Bounds.Empty, (box, point) => box.Including(worldToEye.Apply(point)));
        projection = shot.Projection.FittedTo(eyeSpace);
        backward = -shot.RayThrough(default, viewport).Direction;
        Magnification = paper.Height / (projection.WindowMax.Y - projection.WindowMin.Y);
        Point3 OnPaper(double x, double y, double z) =>
            new(x / viewport.Width * paper.Width, y / viewport.Height * paper.Height, z);
        var region = viewport.Region;
        Window = new(OnPaper(region.X, region.Y, 0), OnPaper(region.X + region.Width, region.Y + region.Height, 1));
        Clip = Array.ConvertAll(surface.Points, ToClip);
        Grain = FindGrain();
        facings = [.. Enumerable.Range(0, surface.Facets.Length).Select(FindFacing)];
    }

    /// <summary>Millimetres to a unit: under perspective, at distance 1.</summary>
    public double Magnification { get; }

    /// <summary>What is in view, in paper coordinates and nearness.</summary>
    public Bounds Window { get; }

    public Grain Grain { get; }

    /// <summary>Each point of the surface in clip space.</summary>
    public Point4[] Clip { get; }

    /// <summary>1 if a facet shows its front, −1 if its back, and 0 if it is seen edge-on.</summary>
    public int Facing(int facet) => facings[facet];

    public Point2 ToPaper(Point4 clip) =>
        new((1 + clip.X / clip.W) / 2 * paper.Width, (1 - clip.Y / clip.W) / 2 * paper.Height);

    /// <summary>The part of a line inside the view volume, unless that is nothing or a dot.</summary>
    public Trace? Trace(Line line)
    {
        var (a, b) = (ToClip(line.From), ToClip(line.To));
        var (left, right) = (2 * Window.Min.X / paper.Width - 1, 2 * Window.Max.X / paper.Width - 1);
        var (top, bottom) = (1 - 2 * Window.Min.Y / paper.Height, 1 - 2 * Window.Max.Y / paper.Height);
        var inside = Interval.Whole
            .Where(a.Z, b.Z).Where(a.W - a.Z, b.W - b.Z)
            .Where(a.X - left * a.W, b.X - left * b.W).Where(right * a.W - a.X, right * b.W - b.X)
            .Where(a.Y - bottom * a.W, b.Y - bottom * b.W).Where(top * a.W - a.Y, top * b.W - b.Y);
        if (inside.IsEmpty)
            return null;

        var (from, to) = (a.Lerp(b, inside.Start), inside.End == 1 ? b : a.Lerp(b, inside.End));
        var shown = new Line(line.From.Lerp(line.To, inside.Start), line.From.Lerp(line.To, inside.End), line.Slack);
        var piece = new Piece(ToPaper(from), ToPaper(to));
        return piece.Length > Grain.Size / 4 ? new(shown, from, to, piece) : null;
    }

    /// <summary>The borders that the near and far planes give to the faces which they cut.</summary>
    public IEnumerable<Line> Sections()
    {
        // Just inside the planes, lest rounding clip the borders themselves away.
        const double Inset = 1e-9;
        return Section(clip => clip.W * (1 - Inset) - clip.Z).Concat(Section(clip => clip.Z - clip.W * Inset));
    }

    IEnumerable<Line> Section(Func<Point4, double> depthInside)
    {
        foreach (var facet in surface.Facets)
        {
            var depths = new Vec3(depthInside(Clip[facet.A]), depthInside(Clip[facet.B]), depthInside(Clip[facet.C]));
            var (a, b, c) = (depths.X >= 0, depths.Y >= 0, depths.Z >= 0);
            if (a == b && b == c)
                continue;
            int apex = b == c ? 0 : a == c ? 1 : 2;
            yield return new(
                Crossing(facet, depths, apex, (apex + 1) % 3), Crossing(facet, depths, apex, (apex + 2) % 3),
                surface.Slack(facet));
        }
    }

    Point3 Crossing(Facet facet, Vec3 depths, int from, int to) =>
        surface.Points[facet[from]].Lerp(surface.Points[facet[to]], depths[from] / (depths[from] - depths[to]));

    Point4 ToClip(Point3 point) => projection.ToClip(worldToEye.Apply(point));

    /// <summary>The most that slack amounts to on the paper.</summary>
    Grain FindGrain()
    {
        double most = 0, diagonal = default(Point2).DistanceTo(new(paper.Width, paper.Height));
        foreach (var facet in surface.Facets)
            most = Math.Max(most, surface.Slack(facet) / Math.Abs(Clip[facet.A].W));
        foreach (var wire in surface.Wires)
            most = Math.Max(most, wire.Slack / Math.Abs(ToClip(wire.From).W));
        return new(Math.Clamp(most * Magnification, FinestGrain * diagonal, CoarsestGrain * diagonal), Pen.For(paper));
    }

    sbyte FindFacing(int index)
    {
        var facet = surface.Facets[index];
        var toEye = projection.IsPerspective ? eye - surface.Points[facet.A] : backward;
        double towards = surface.Normals[index].Dot(toEye);
        return (sbyte)(Math.Abs(towards) < Grazing * toEye.Length && LooksNarrow(facet) ? 0 : Math.Sign(towards));
    }

    bool LooksNarrow(Facet facet)
    {
        if (Clip[facet.A].W <= 0 || Clip[facet.B].W <= 0 || Clip[facet.C].W <= 0)
            return false;
        var (a, b, c) = (ToPaper(Clip[facet.A]), ToPaper(Clip[facet.B]), ToPaper(Clip[facet.C]));
        double longest = Math.Max(a.DistanceTo(b), Math.Max(b.DistanceTo(c), c.DistanceTo(a)));
        return Math.Abs(Point2.Turn(a, b, c)) <= Grain.EdgeOn * longest;
    }
}
