namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Hidden-line removal in object space, after Roberts ("Machine perception of three-dimensional solids", 1963): no
/// picture is made, and each line is cut where it really passes behind a face.
/// <list type="number">
/// <item>All triangles are welded into one mesh, whose feature edges and intersections are found once.</item>
/// <item>A view adds its silhouettes: the edges between a facet that faces it and one that does not.</item>
/// <item>Each triangle in front of a line hides one interval of it, and what no triangle hides is visible.</item>
/// <item>For the pen, overlaps are removed and the segments that are left are chained into strokes.</item>
/// </list>
/// </summary>
sealed class HiddenLineRemoval
{
    readonly Execution execution;
    readonly WeldedMesh mesh;
    readonly List<Edge> edges;
    readonly byte[] looseSides;
    readonly Slivers slivers;
    readonly Line[] intersections;
    readonly Hatching hatching;

    public HiddenLineRemoval(WorldScene world, DrawingSettings settings, Execution execution)
    {
        World = world;
        Settings = settings;
        this.execution = execution;
        mesh = new(world);
        execution.Cancellation.ThrowIfCancellationRequested();
        (edges, looseSides) = EdgeFinder.Find(mesh, settings);
        slivers = new(mesh, edges);
        if (!settings.AllEdges)
            slivers.SmoothFalseCreases(settings.CreaseChord + 2 * EdgeFinder.LeastError);
        intersections = settings.Method == HiddenLineMethod.Exact
            ? MatingSurfaces.Without(Intersections.Find(mesh, execution), mesh, edges, settings.CreaseChord)
            : [];
        hatching = new(world);
    }

    public WorldScene World { get; }

    public DrawingSettings Settings { get; }

    public Shot Frame(Viewpoint viewpoint, Viewport viewport) => World.Frame(viewpoint, viewport, execution);

    /// <summary>One view on paper as large as its window. A view that is to join others takes their pen.</summary>
    public Drawing DrawToScale(Shot shot, double scale, Pen? pen = null)
    {
        var min = shot.Projection.WindowMin;
        var max = shot.Projection.WindowMax;
        return Draw(shot, new((max.X - min.X) * scale, (max.Y - min.Y) * scale), pen) with { Scale = scale };
    }

    /// <summary>One view that fills the paper, with its strokes in no useful order.</summary>
    public Drawing Draw(Shot shot, Drawing paper, Pen? pen = null)
    {
        var view = new ProjectedMesh(mesh, shot, paper, Settings.Viewport);
        var occluders =
            Settings.Method == HiddenLineMethod.Exact ? new Occluders(mesh, looseSides, view, execution) : null;
        void Split(Line line, bool isHidden, List<PaperSegment> segments)
        {
            if (view.Project(line) is not { } projected)
                return;
            if (occluders is null)
                segments.Add(projected.Segment with { IsHidden = isHidden });
            else
                occluders.Split(projected, segments);
        }

        PaperSegment[] Segments(Line[] lines) =>
            execution.Gather<PaperSegment>(lines.Length, (line, found) => Split(lines[line], isHidden: false, found));

        Edge[] shown = [.. EdgesIn(view)];
        var ofEdges = execution.Gather<PaperSegment>(
            shown.Length, (edge, found) => Split(LineOf(shown[edge]), IsBackEdge(shown[edge], view), found));
        var segments = ofEdges.Concat(Segments([.. LinesBesideEdges(view)]))
            .Where(segment => !segment.IsHidden || Settings.Hidden == HiddenLineStyle.Dashed);
        var once = Overdraw.Remove(segments, view.Resolution, execution);
        var visible = Spurs.Prune([.. once.Where(segment => !segment.IsHidden)], view.Resolution, execution);

        bool hatchesBacks = Settings.Method != HiddenLineMethod.BackFaces;
        var hatches = Segments([.. hatching.LinesIn(view, pen ?? Pen.For(paper), hatchesBacks)])
            .Where(segment => !segment.IsHidden && segment.Length > view.Resolution.LeastStroke);
        return paper with
        {
            Visible = Chaining.Join(visible, view.Resolution),
            Hidden = Chaining.Join([.. once.Where(segment => segment.IsHidden)], view.Resolution),
            Hatching = [.. hatches.Select(segment => new Stroke(segment.From, segment.To))],
            Scale = shot.Projection.IsPerspective ? null : view.Magnification,
        };
    }

    IEnumerable<Edge> EdgesIn(ProjectedMesh view)
    {
        // The classic views leave no face to outline, so a fold in a warped polygon would only show as a diagonal.
        bool showsFolds = Settings.Method == HiddenLineMethod.Exact || !Settings.AllEdges;
        bool IsSilhouette(Edge edge) => view.TurnsAwayAt(edge) && view.TurnsAwayAt(slivers.Widened(edge));
        return edges.Where(edge => edge.Kind switch
        {
            EdgeKind.Feature => true,
            EdgeKind.Smooth => IsSilhouette(edge),
            EdgeKind.Diagonal => showsFolds && IsSilhouette(edge),
            EdgeKind.Tangent => SolidLines.IsOutline(edge, mesh, view),
            _ => false,
        });
    }

    IEnumerable<Line> LinesBesideEdges(ProjectedMesh view) =>
    [
        .. intersections, .. mesh.Wires, .. SolidLines.Outlines(World, view, execution),
        .. edges.Where(edge => edge.Kind == EdgeKind.Feature && mesh.HasOwnEdges(edge.Facet))
            .SelectMany(edge => SolidLines.UpToOutlines(edge, mesh, view)),
        .. Settings.Method == HiddenLineMethod.Exact ? view.ClipBorders() : [],
    ];

    bool IsBackEdge(Edge edge, ProjectedMesh view) => Settings.Method == HiddenLineMethod.BackFaces
        && view.Facing(edge.Facet) <= 0 && view.Facing(edge.Neighbour) <= 0;

    /// <summary>Stitching may have moved an edge off its facets, which must not hide it for that.</summary>
    Line LineOf(Edge edge)
    {
        bool LiesOn(int facet) => mesh.Facets[facet].Has(edge.From) && mesh.Facets[facet].Has(edge.To);
        var line = mesh.LineBetween(edge.From, edge.To) with { IsSilhouette = edge.Kind != EdgeKind.Feature };
        return LiesOn(edge.Facet) && LiesOn(edge.Neighbour)
            ? line
            : line with { Tolerance = Stitching.WidestSeam * line.Tolerance };
    }
}
