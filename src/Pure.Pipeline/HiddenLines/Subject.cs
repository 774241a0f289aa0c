namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>A world made ready for drawing: what no view changes is worked out once, for any number of views.</summary>
sealed class Subject
{
    readonly Execution execution;
    readonly Surface surface;
    readonly List<Edge> edges;
    readonly byte[] looseSides;
    readonly Line[] cuts;

    public Subject(WorldScene world, DrawingSettings settings, Execution execution)
    {
        (World, Settings, this.execution) = (world, settings, execution);
        surface = Surface.Of(world);
        execution.Cancellation.ThrowIfCancellationRequested();
        (edges, looseSides) = EdgeFinder.Find(surface, settings);
        cuts = settings.Method == HiddenLineMethod.Exact
            ? Fits.Without(Cuts.Find(surface, execution), surface, edges, settings.CreaseChord)
            : [];
    }

    public WorldScene World { get; }

    public DrawingSettings Settings { get; }

    public Drawing DrawToScale(Shot shot, double scale)
    {
        var (min, max) = (shot.Projection.WindowMin, shot.Projection.WindowMax);
        return Draw(shot, new((max.X - min.X) * scale, (max.Y - min.Y) * scale)) with { Scale = scale };
    }

    /// <summary>One view that fills the paper, with its strokes in no useful order.</summary>
    public Drawing Draw(Shot shot, Drawing paper)
    {
        var sight = new Sight(surface, shot, paper, Settings.Viewport);
        var pieces = Settings.Method == HiddenLineMethod.Exact ? CutByFaces(sight) : SortedByFacing(sight);
        var wanted = pieces.Where(piece => !piece.IsHidden || Settings.Hidden == HiddenLineStyle.Dashed);
        var once = Overdraw.Remove(wanted, sight.Grain, execution);
        return paper with
        {
            Visible = Chaining.Join([.. once.Where(piece => !piece.IsHidden)], sight.Grain),
            Hidden = Chaining.Join([.. once.Where(piece => piece.IsHidden)], sight.Grain),
            Scale = shot.Projection.IsPerspective ? null : sight.Magnification,
        };
    }

    Piece[] CutByFaces(Sight sight)
    {
        Line[] lines = [.. EdgesIn(sight).Select(LineOf), .. cuts, .. surface.Wires, .. sight.Sections()];
        var occluders = new Occluders(surface, looseSides, sight);
        return execution.Gather<Piece>(lines.Length, (line, pieces) =>
        {
            if (sight.Trace(lines[line]) is { } trace)
                occluders.Cut(trace, pieces);
        });
    }

    Piece[] SortedByFacing(Sight sight)
    {
        bool IsHidden(Edge edge) => Settings.Method == HiddenLineMethod.BackFaces
            && sight.Facing(edge.Facet) <= 0 && sight.Facing(edge.Neighbour) <= 0;

        // These views leave no face to outline, so a fold inside a warped polygon would only show as a diagonal.
        var lines = EdgesIn(sight).Where(edge => edge.Kind != EdgeKind.Diagonal || !Settings.AllEdges)
            .Select(edge => (Line: LineOf(edge), IsHidden: IsHidden(edge)))
            .Concat(surface.Wires.Select(wire => (Line: wire, IsHidden: false)));
        return
        [
            .. from line in lines
               let trace = sight.Trace(line.Line)
               where trace is not null
               select trace.Value.Piece with { IsHidden = line.IsHidden },
        ];
    }

    IEnumerable<Edge> EdgesIn(Sight sight) => edges.Where(edge => edge.Kind == EdgeKind.Marked
        || sight.Facing(edge.Facet) != sight.Facing(edge.Neighbour) * edge.Winding);

    /// <summary>Stitching may have moved an edge off its facets, which must not hide it for that.</summary>
    Line LineOf(Edge edge)
    {
        bool LiesOn(int facet) => surface.Facets[facet].Has(edge.From) && surface.Facets[facet].Has(edge.To);
        var line = surface.LineBetween(edge.From, edge.To);
        return LiesOn(edge.Facet) && LiesOn(edge.Neighbour)
            ? line
            : line with { Slack = Stitching.WidestSeam * line.Slack };
    }
}
