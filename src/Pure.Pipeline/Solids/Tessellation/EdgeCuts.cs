using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Trimming;

namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>Where each edge of a solid is cut. Both faces of an edge take their points from here.</summary>
sealed class EdgeCuts
{
    const int EdgesPerJob = 32;

    readonly Dictionary<Edge, Entry> entries = [];

    /// <summary>Finds the edges and their faces. Nothing is cut yet.</summary>
    public EdgeCuts(IReadOnlyList<Face> faces)
    {
        for (int face = 0; face < faces.Count; face++)
        {
            foreach (var loop in faces[face].Loops)
            {
                foreach (var (edge, isForwards) in loop)
                {
                    if (!entries.TryGetValue(edge, out var entry))
                        entries[edge] = entry = new(edge);
                    entry.Faces.Add(face);
                    entry.Balance += isForwards ? 1 : -1;
                }
            }
        }
    }

    /// <summary>The diagonal of a box around some points of each edge.</summary>
    public double Size()
    {
        var box = Bounds.Empty;
        foreach (var edge in entries.Keys)
        {
            box = box.Including(edge.Start).Including(edge.End);
            for (int quarter = 1; quarter < 4 && edge.Path is not null; quarter++)
                box = box.Including(edge.At(edge.Range.At(quarter / 4.0)));
        }

        return box.Size.Length;
    }

    public void CutAll(Tolerance tolerance, Execution execution)
    {
        Entry[] all = [.. entries.Values];
        execution.ForRanges(all.Length, EdgesPerJob, (start, end) =>
        {
            for (int i = start; i < end; i++)
                all[i].Cut(tolerance);
        });
    }

    /// <summary>Makes further cuts, and gives the faces whose edges have changed.</summary>
    public int[] Add(IEnumerable<Cut> cuts)
    {
        SortedSet<int> changed = [];
        foreach (var wishes in cuts.GroupBy(cut => cut.Edge, cut => cut.At))
        {
            entries[wishes.Key].Add(wishes);
            changed.UnionWith(entries[wishes.Key].Faces);
        }

        return [.. changed];
    }

    /// <summary>Whether each edge of a face is used as often backwards as forwards.</summary>
    public bool AgreesWithNeighbours(Face face) =>
        face.Loops.All(loop => loop.All(use => entries[use.Edge].Balance == 0));

    /// <summary>The points of a loop, each once. A gap between two edges is crossed in a straight line.</summary>
    public BoundaryPoint[] PointsOf(EdgeUse[] loop)
    {
        List<BoundaryPoint> points = [];
        for (int index = 0; index < loop.Length; index++)
        {
            var (edge, isForwards) = loop[index];
            var entry = entries[edge];
            int chords = entry.Points.Length - 1;
            if (chords < 0)
                throw Subdivision.TooIntricate();
            for (int step = 0; step < chords; step++)
            {
                int i = isForwards ? step : chords - 1 - step;
                var chord = new Chord(edge, new(entry.Parameters[i], entry.Parameters[i + 1]));
                if (entry.Points[i] != entry.Points[i + 1])
                    points.Add(new(entry.Points[isForwards ? i : i + 1], chord));
            }

            if (loop[index].End != loop[(index + 1) % loop.Length].Start)
                points.Add(new(loop[index].End));
        }

        return [.. points];
    }

    sealed class Entry(Edge edge)
    {
        /// <summary>Cuts within this share of an edge are the same cut, asked for by both faces.</summary>
        const double SameCut = 1e-6;

        public List<int> Faces { get; } = new(2);

        public int Balance { get; set; }

        public double[] Parameters { get; private set; } = [];

        /// <summary>Empty if the edge cannot be cut.</summary>
        public Point3[] Points { get; private set; } = [];

        public void Cut(Tolerance tolerance)
        {
            try
            {
                var cuts = edge.Path is { } path ? Subdivision.Of(path, tolerance) : [0, 1];

                // Two edges between the same vertices must not become the same chord.
                bool isBowed = cuts.Length == 2 && edge.Path is not null
                    && Chords.Distance(edge.Start, edge.End, edge.At(edge.Range.At(0.5)))
                    > 1e-4 * (edge.End - edge.Start).Length;
                int fewest = edge.Start == edge.End ? 4 : isBowed ? 2 : 1;
                CutAt(cuts.Length > fewest ? cuts : edge.Range.Divide(fewest));
            }
            catch (BadGeometryException)
            {
                Points = [];
            }
        }

        public void Add(IEnumerable<double> wishes)
        {
            List<double> cuts = [Parameters[0]];
            foreach (double t in wishes.Concat(Parameters).Order())
            {
                if (t - cuts[^1] > SameCut * edge.Range.Length)
                    cuts.Add(t);
            }

            CutAt([.. cuts]);
        }

        /// <summary>
        /// The ends are the vertices themselves, which other edges share, and not the curve's points.
        /// </summary>
        void CutAt(double[] parameters)
        {
            Parameters = parameters;
            Points = new Point3[parameters.Length];
            Points[0] = edge.Start;
            for (int i = 1; i < parameters.Length - 1; i++)
                Points[i] = edge.At(parameters[i]);
            Points[^1] = edge.End;
        }
    }
}
