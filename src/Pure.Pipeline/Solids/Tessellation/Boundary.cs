using Pure.Pipeline.Internal.Solids.Delaunay;
using Pure.Pipeline.Internal.Solids.Trimming;

namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>All the rings of a face as one list of points, each with its place in the chart.</summary>
sealed class Boundary
{
    public Boundary(Ring[] rings, Chart chart)
    {
        foreach (var ring in rings)
        {
            int first = Count;
            for (int i = 0; i < ring.Count; i++)
            {
                Add(ring[i], chart.ToLattice(ring[i].Uv));
                if (ring[i].Pole is not null && ring[i].Pole == ring[i + 1].Pole)
                    AddAlongPole(chart, chart.ToLattice(ring[i + 1].Uv));
            }

            Next[^1] = first;
            Previous[first] = Count - 1;
        }
    }

    public List<BoundaryPoint> Points { get; } = [];

    public List<LatticePoint> Places { get; } = [];

    /// <summary>For each point, the next of its ring.</summary>
    public List<int> Next { get; } = [];

    public List<int> Previous { get; } = [];

    public int Count => Points.Count;

    /// <summary>Whether a point is on a pole, or where two edges meet.</summary>
    public bool IsCorner(int index) =>
        Points[index].Pole is not null || Points[index].Chord.Edge != Points[Previous[index]].Chord.Edge;

    void Add(BoundaryPoint point, LatticePoint place)
    {
        Previous.Add(Count - 1);
        Points.Add(point);
        Places.Add(place);
        Next.Add(Count);
    }

    /// <summary>A pole gets a point for each cell, so that the triangles around it make an even fan.</summary>
    void AddAlongPole(Chart chart, LatticePoint end)
    {
        var point = Points[^1];
        var start = Places[^1];
        double steps = Math.Round(chart.CellsBetween(start, end));
        for (int step = 1; step < steps; step++)
        {
            var place = start.Lerp(end, step / steps);
            Add(point with { Uv = chart.ToUv(place) }, place);
        }
    }
}
