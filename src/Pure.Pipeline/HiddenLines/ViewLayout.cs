namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Lays views out on paper.</summary>
static class ViewLayout
{
    /// <summary>The millimetres left around a drawing at true scale.</summary>
    const double Border = 10;

    /// <summary>The space between views, as a share of the largest of them.</summary>
    const double Spacing = 0.15;

    /// <summary>
    /// Four views at one scale in two rows and two columns. Each is centred in its cell, which aligns them.
    /// </summary>
    public static Drawing Of(HiddenLineRemoval removal)
    {
        var settings = removal.Settings;
        Orbit[] orbits = settings.Layout == SheetLayout.ThirdAngle
            ? [Orbit.Top, Orbit.Isometric, Orbit.Front, Orbit.Right]
            : [Orbit.Front, Orbit.Left, Orbit.Top, Orbit.Isometric with { Azimuth = -Orbit.Isometric.Azimuth }];
        var views = Array.ConvertAll(orbits, orbit => View.Of(removal, orbit));
        double gap = Spacing * views.Max(view => Math.Max(view.Width, view.Height));
        double[] columns = [Math.Max(views[0].Width, views[2].Width), Math.Max(views[1].Width, views[3].Width)];
        double[] rows = [Math.Max(views[0].Height, views[1].Height), Math.Max(views[2].Height, views[3].Height)];
        var width = columns.Sum() + gap;
        var height = rows.Sum() + gap;

        var paper = settings.Scale is { } wanted ? Bordered(width * wanted, height * wanted) : settings.FittedPaper();
        double fitting = (1 - 2 * settings.Viewpoint.Margin) * Math.Min(paper.Width / width, paper.Height / height);
        double scale = settings.Scale ?? (double.IsFinite(fitting) ? fitting : 1);
        double Offset(double[] cells, int cell) => (cell == 0 ? -(cells[1] + gap) : cells[0] + gap) / 2 * scale;
        for (int cell = 0; cell < views.Length; cell++)
        {
            var view = removal.DrawToScale(views[cell].Shot, scale, Pen.For(paper));
            paper = Pasted(
                paper, view,
                (paper.Width - view.Width) / 2 + Offset(columns, cell % 2),
                (paper.Height - view.Height) / 2 + Offset(rows, cell / 2));
        }

        return paper;
    }

    /// <summary>The same strokes on paper that just holds them and a border.</summary>
    public static Drawing Trimmed(Drawing drawing)
    {
        var box = drawing.Visible.Concat(drawing.Hidden).Concat(drawing.Hatching).SelectMany(stroke => stroke.Points)
            .Aggregate(Bounds.Empty, (box, point) => box.Including(new Point3(point.X, point.Y, 0)));
        return Pasted(Bordered(box.Size.X, box.Size.Y), drawing, Border - box.Min.X, Border - box.Min.Y);
    }

    static Drawing Bordered(double width, double height) => new(width + 2 * Border, height + 2 * Border);

    static Drawing Pasted(Drawing paper, Drawing view, double x, double y)
    {
        Stroke Moved(Stroke stroke) => new(stroke.Points.Select(point => new Point2(point.X + x, point.Y + y)));
        return paper with
        {
            Visible = [.. paper.Visible, .. view.Visible.Select(Moved)],
            Hidden = [.. paper.Hidden, .. view.Hidden.Select(Moved)],
            Hatching = [.. paper.Hatching, .. view.Hatching.Select(Moved)],
            Scale = view.Scale,
        };
    }

    /// <summary>A shot that is centred on the model, and the model's size in it.</summary>
    readonly record struct View(Shot Shot, double Width, double Height)
    {
        public static View Of(HiddenLineRemoval removal, Orbit orbit)
        {
            var viewpoint =
                DrawingSettings.Default.Viewpoint with { Orbit = orbit, Up = removal.Settings.Viewpoint.Up };
            var shot = removal.Frame(viewpoint, new(1, 1));
            double Extent(Vec3 axis) =>
                removal.World.Support(axis, shot.Camera.Eye) + removal.World.Support(-axis, shot.Camera.Eye);
            return new(shot, Extent(shot.Camera.Right), Extent(shot.Camera.Up));
        }
    }
}
