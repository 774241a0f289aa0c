using System.Numerics;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>The polygon that an edge of the rim comes from, with its shell and its sense in that.</summary>
readonly record struct RimOwner(int Mesh, int Face, int Shell, int Sense);

/// <summary>An edge as its cap runs along it. <c>Vertex</c> is one of its ends in the owner's mesh.</summary>
readonly record struct RimEdge(Vector3 From, Vector3 To, int Vertex, RimOwner Owner)
{
    public Vec3 Along => Vec3.From(To) - Vec3.From(From);
}

/// <summary>The edges along which a cut leaves closed shells open.</summary>
sealed class Rim
{
    readonly List<RimEdge?> edges = [];
    readonly Dictionary<(int Shell, Vector3 From, Vector3 To), Stack<int>> byEnds = [];

    /// <summary>Takes an edge that lies in the plane. Two that run against each other close each other.</summary>
    public void Add(Vector3 from, Vector3 to, int vertex, RimOwner owner)
    {
        var edge = owner.Sense > 0 ? new RimEdge(to, from, vertex, owner) : new(from, to, vertex, owner);
        if (byEnds.TryGetValue((owner.Shell, edge.To, edge.From), out var opposite) && opposite.TryPop(out int index))
        {
            edges[index] = null;
        }
        else if (from != to)
        {
            byEnds.TryAdd((owner.Shell, edge.From, edge.To), []);
            byEnds[(owner.Shell, edge.From, edge.To)].Push(edges.Count);
            edges.Add(edge);
        }
    }

    /// <summary>The edges chained into loops, which turn as far left about the normal as they can.</summary>
    public IEnumerable<RimEdge[]> Loops(Vec3 normal)
    {
        RimEdge[] found = [.. edges.OfType<RimEdge>()];
        RimEdge[] open = [.. found, .. found.GroupBy(edge => edge.Owner.Shell).SelectMany(BridgesOverCracks)];
        var leaving = Enumerable.Range(0, open.Length).ToLookup(edge => open[edge].From);
        var isTaken = new bool[open.Length];
        for (int first = 0; first < open.Length; first++)
        {
            var loop = new List<RimEdge>();
            int edge = first;
            while (edge >= 0 && !isTaken[edge])
            {
                var last = open[edge];
                isTaken[edge] = true;
                loop.Add(last);
                edge = leaving[last.To].Where(next => !isTaken[next] || next == first)
                    .OrderByDescending(next => LeftTurn(last.Along, open[next].Along, normal)).FirstOrDefault(-1);
            }

            if (edge == first && loop.Count >= 3)
                yield return [.. loop];
        }
    }

    /// <summary>Edges from each end that nothing leaves to the nearest one at which nothing arrives.</summary>
    static IEnumerable<RimEdge> BridgesOverCracks(IEnumerable<RimEdge> rim)
    {
        var arriving = rim.ToLookup(edge => edge.To);
        var leaving = rim.ToLookup(edge => edge.From);
        var starts = leaving.SelectMany(edges => edges.Skip(arriving[edges.Key].Count())).ToList();
        foreach (var end in arriving.SelectMany(edges => edges.Skip(leaving[edges.Key].Count())))
        {
            var start = starts.MinBy(edge => Vec3.From(edge.From - end.To).Length);
            starts.Remove(start);
            yield return end with { From = end.To, To = start.From };
        }
    }

    /// <summary>Grows with the angle of a turn: from −2 for back by the right, through 0, to 2.</summary>
    static double LeftTurn(Vec3 from, Vec3 to, Vec3 normal)
    {
        double sine = from.Normalized().Cross(to.Normalized()).Dot(normal);
        double versine = 1 - from.Normalized().Dot(to.Normalized());

        // The way straight back belongs to another solid that touches this one.
        return sine > 1e-9 ? versine : -versine;
    }
}
