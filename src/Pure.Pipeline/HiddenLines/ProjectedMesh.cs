namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>The part of a line that is in view: in the world, in clip space and on the paper.</summary>
readonly record struct ProjectedLine(Line Line, Point4 From, Point4 To, PaperSegment Segment);

/// <summary>The welded mesh as one shot shows it on the paper.</summary>
sealed class ProjectedMesh
{
    // A huge floor or a deep zoom must not make the resolution so coarse that it shows.
    const double CoarsestResolution = 6e-6, FinestResolution = 1e-12;

    // However narrow it looks, a facet is not edge-on unless its normal's cosine to the eye is below this.
    const double Grazing = 0.05;

    readonly WeldedMesh mesh;
    readonly Transform worldToEye;
    readonly Projection projection;
    readonly Drawing paper;
    readonly Point3 eye;
    readonly Vec3 backward;
    readonly sbyte[] facings;

    public ProjectedMesh(WeldedMesh mesh, Shot shot, Drawing paper, Viewport viewport)
    {
        this.mesh = mesh;
        this.paper = paper;
        worldToEye = shot.Camera.WorldToEye;
        eye = shot.Camera.Eye;
        var eyeSpace = mesh.Points.Aggregate(Bounds.Empty, (box, point) => box.Including(worldToEye.Apply(point)));
        projection = shot.Projection.FittedTo(eyeSpace);
        backward = -shot.RayThrough(default, viewport).Direction;
        Magnification = paper.Height / (projection.WindowMax.Y - projection.WindowMin.Y);
        Point3 OnPaper(double x, double y, double z) =>
            new(x / viewport.Width * paper.Width, y / viewport.Height * paper.Height, z);
        var region = viewport.Region;
        Window = new(OnPaper(region.X, region.Y, 0), OnPaper(region.X + region.Width, region.Y + region.Height, 1));
        Clip = Array.ConvertAll(mesh.Points, ToClip);
        Resolution = FindResolution();
        facings = [.. Enumerable.Range(0, mesh.Facets.Length).Select(FindFacing)];
    }

    /// <summary>Millimetres to a unit: under perspective, at distance 1.</summary>
    public double Magnification { get; }

    /// <summary>What is in view, in paper coordinates and reversed depth, which is 1 at the near plane.</summary>
    public Bounds Window { get; }

    public Resolution Resolution { get; }

    /// <summary>Each point of the surface in clip space.</summary>
    public Point4[] Clip { get; }

    /// <summary>1 if a facet shows its front, −1 if its back, and 0 if it is seen edge-on.</summary>
    public int Facing(int facet) => facings[facet];

    public bool TurnsAwayAt(Edge edge) => Facing(edge.Facet) != Facing(edge.Neighbour) * edge.Winding;

    /// <summary>The way from a point towards the eye, at any length.</summary>
    public Vec3 ToEye(Point3 point) => projection.IsPerspective ? eye - point : backward;

    /// <summary>A point's place on the paper times w, and w, which are all linear in the world.</summary>
    public Vec3 ToHomogeneousPaper(Point3 point)
    {
        var clip = ToClip(point);
        return new((clip.W + clip.X) / 2 * paper.Width, (clip.W - clip.Y) / 2 * paper.Height, clip.W);
    }

    public Point2 ToPaper(Point4 clip) =>
        new((1 + clip.X / clip.W) / 2 * paper.Width, (1 - clip.Y / clip.W) / 2 * paper.Height);

    /// <summary>The part of a line inside the view volume, unless that is nothing or a dot.</summary>
    public ProjectedLine? Project(Line line)
    {
        var a = ToClip(line.From);
        var b = ToClip(line.To);
        var left = 2 * Window.Min.X / paper.Width - 1;
        var right = 2 * Window.Max.X / paper.Width - 1;
        var top = 1 - 2 * Window.Min.Y / paper.Height;
        var bottom = 1 - 2 * Window.Max.Y / paper.Height;
        var inside = Interval.Whole
            .Where(a.Z, b.Z).Where(a.W - a.Z, b.W - b.Z)
            .Where(a.X - left * a.W, b.X - left * b.W).Where(right * a.W - a.X, right * b.W - b.X)
            .Where(a.Y - bottom * a.W, b.Y - bottom * b.W).Where(top * a.W - a.Y, top * b.W - b.Y);
        if (inside.IsEmpty)
            return null;

        var from = a.Lerp(b, inside.Start);
        var to = inside.End == 1 ? b : a.Lerp(b, inside.End);
        var shown =
            line with { From = line.From.Lerp(line.To, inside.Start), To = line.From.Lerp(line.To, inside.End) };
        var segment = new PaperSegment(ToPaper(from), ToPaper(to)) { IsSilhouette = line.IsSilhouette };
        return segment.Length > Resolution.Size / 4 ? new(shown, from, to, segment) : null;
    }

    /// <summary>The borders that the near and far planes give to the faces which they cut.</summary>
    public IEnumerable<Line> ClipBorders()
    {
        // Just inside the planes, lest rounding clip the borders themselves away.
        const double Inset = 1e-9;
        return Border(clip => clip.W * (1 - Inset) - clip.Z).Concat(Border(clip => clip.Z - clip.W * Inset));
    }

    IEnumerable<Line> Border(Func<Point4, double> clearance)
    {
        foreach (var facet in mesh.Facets)
        {
            var depths = new Vec3(clearance(Clip[facet.A]), clearance(Clip[facet.B]), clearance(Clip[facet.C]));
            bool keepsA = depths.X >= 0;
            bool keepsB = depths.Y >= 0;
            bool keepsC = depths.Z >= 0;
            if (keepsA == keepsB && keepsB == keepsC)
                continue;
            int apex = keepsB == keepsC ? 0 : keepsA == keepsC ? 1 : 2;
            yield return new(
                Crossing(facet, depths, apex, (apex + 1) % 3), Crossing(facet, depths, apex, (apex + 2) % 3),
                mesh.Tolerance(facet));
        }
    }

    Point3 Crossing(Facet facet, Vec3 depths, int from, int to) =>
        mesh.Points[facet[from]].Lerp(mesh.Points[facet[to]], depths[from] / (depths[from] - depths[to]));

    Point4 ToClip(Point3 point) => projection.ToClip(worldToEye.Apply(point));

    /// <summary>The most that tolerance amounts to on the paper.</summary>
    Resolution FindResolution()
    {
        double most = 0;
        double diagonal = default(Point2).DistanceTo(new(paper.Width, paper.Height));
        foreach (var facet in mesh.Facets)
            most = Math.Max(most, mesh.Tolerance(facet) / Math.Abs(Clip[facet.A].W));
        foreach (var wire in mesh.Wires)
            most = Math.Max(most, wire.Tolerance / Math.Abs(ToClip(wire.From).W));
        double size = Math.Clamp(most * Magnification, FinestResolution * diagonal, CoarsestResolution * diagonal);
        return new(size, Pen.For(paper));
    }

    sbyte FindFacing(int index)
    {
        var facet = mesh.Facets[index];
        var toEye = ToEye(mesh.Points[facet.A]);
        double towards = mesh.Normals[index].Dot(toEye);
        return (sbyte)(Math.Abs(towards) < Grazing * toEye.Length && LooksNarrow(facet) ? 0 : Math.Sign(towards));
    }

    bool LooksNarrow(Facet facet)
    {
        if (Clip[facet.A].W <= 0 || Clip[facet.B].W <= 0 || Clip[facet.C].W <= 0)
            return false;
        var a = ToPaper(Clip[facet.A]);
        var b = ToPaper(Clip[facet.B]);
        var c = ToPaper(Clip[facet.C]);
        double longest = Math.Max(a.DistanceTo(b), Math.Max(b.DistanceTo(c), c.DistanceTo(a)));
        return Math.Abs(Point2.Turn(a, b, c)) <= Resolution.EdgeOn * longest;
    }
}
