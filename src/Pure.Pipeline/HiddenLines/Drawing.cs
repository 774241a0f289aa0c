namespace Pure.Pipeline;

/// <summary>A polyline that a pen draws without lifting. A closed one ends on the point where it starts.</summary>
public sealed record Stroke
{
    readonly EquatableArray<Point2> points;

    /// <summary>A stroke through two or more points.</summary>
    public Stroke(params IEnumerable<Point2> points)
    {
        this.points = points.ToImmutableArray();
        if (Points.Length < 2 || !Points.All(point => double.IsFinite(point.X) && double.IsFinite(point.Y)))
            throw new ArgumentException("A stroke needs two or more points, all finite.");
    }

    /// <summary>The corners, in millimetres from the paper's top left corner.</summary>
    public ImmutableArray<Point2> Points => points;

    /// <summary>Whether the stroke ends where it starts.</summary>
    public bool IsClosed => Points[0] == Points[^1];

    /// <summary>The length in millimetres.</summary>
    public double Length => Segments.Sum(segment => segment.Length);

    /// <summary>The straight runs from each corner to the next.</summary>
    public IEnumerable<Segment2> Segments => Points.Zip(Points.Skip(1), (from, to) => new Segment2(from, to));

    /// <summary>The corners in turn.</summary>
    public override string ToString() => string.Join(" ", Points);

    internal Stroke Reversed() => new(Points.Reverse());
}

/// <summary>Strokes on a sheet of paper, in the order in which a pen should draw them.</summary>
public sealed record Drawing
{
    // Well within the range in which products of lengths are finite and not zero.
    const double LeastSide = 1e-30, GreatestSide = 1e30;

    readonly EquatableArray<Stroke> visible, hidden, hatching;
    readonly EquatableArray<string> partNames;

    /// <summary>An empty sheet of a size in millimetres.</summary>
    public Drawing(double width, double height)
    {
        if (width is not (>= LeastSide and <= GreatestSide) || height is not (>= LeastSide and <= GreatestSide))
            throw new ArgumentException("A side of the paper must be from 1e-30 to 1e30 mm.");
        Width = width;
        Height = height;
    }

    /// <summary>The paper's width in millimetres.</summary>
    public double Width { get; }

    /// <summary>The paper's height in millimetres.</summary>
    public double Height { get; }

    /// <summary>The millimetres of paper to a unit of the model. A perspective has none.</summary>
    public double? Scale { get; init; }

    /// <summary>The strokes to draw in full.</summary>
    public ImmutableArray<Stroke> Visible { get => visible; init => visible = value; }

    /// <summary>The strokes to draw dashed. Each is whole: the dashes are made when it is written.</summary>
    public ImmutableArray<Stroke> Hidden { get => hidden; init => hidden = value; }

    /// <summary>The thin lines that fill the faces which a section cut, as far as those are visible.</summary>
    public ImmutableArray<Stroke> Hatching { get => hatching; init => hatching = value; }

    /// <summary>What the drawing is called.</summary>
    public string Title { get; init; } = "";

    /// <summary>The names of the model's parts, sorted, each once.</summary>
    public ImmutableArray<string> PartNames { get => partNames; init => partNames = value; }

    /// <summary>The size of the paper and the number of strokes.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"Drawing {{ {Width} × {Height} mm, {Visible.Length} visible and {Hidden.Length} hidden strokes }}");
}
