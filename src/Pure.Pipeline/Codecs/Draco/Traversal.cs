using static Pure.Pipeline.Internal.Codecs.Draco.CornerTable;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>
/// The order in which an attribute's values are stored: that in which a walk from triangle to triangle meets the
/// vertices. Nearly every value then has decoded neighbours, from which it can be predicted.
/// </summary>
sealed class Traversal
{
    readonly int[] valueOfVertex, vertices;
    readonly bool[] isFaceDone;
    int count;

    [MethodImpl(Kernel)]
    public Traversal(CornerTable table, bool byPredictionDegree)
    {
        Table = table;
        vertices = table.Vertices;
        Corners = new int[table.VertexCount];
        valueOfVertex = new int[table.VertexCount];
        isFaceDone = new bool[table.CornerCount / 3];
        Array.Fill(valueOfVertex, None);
        Stack<int>[] pending = [[], [], []];
        bool[]? wasSighted = byPredictionDegree ? new bool[table.VertexCount] : null;
        for (int corner = 0; corner < table.CornerCount; corner += 3)
        {
            if (!IsOpen(corner))
                continue;
            Visit(corner + 1);
            Visit(corner + 2);
            pending[0].Push(corner);
            if (wasSighted is null)
                WalkDepthFirst(pending[0]);
            else
                WalkByPredictionDegree(pending, wasSighted);
        }
    }

    public CornerTable Table { get; }

    /// <summary>For each value, the corner at which the walk met it.</summary>
    public int[] Corners { get; }

    [MethodImpl(Inline)]
    public int ValueAt(int corner) => valueOfVertex[vertices[corner]];

    /// <summary>Spirals as Edgebreaker does: to the right where it can, and back to the left later.</summary>
    [MethodImpl(Kernel)]
    void WalkDepthFirst(Stack<int> pending)
    {
        while (pending.TryPop(out int corner))
        {
            while (IsOpen(corner))
            {
                isFaceDone[corner / 3] = true;
                int right = Table.Right(corner), left = Table.Left(corner);
                bool isNewInnerVertex = Visit(corner) && !Table.IsOnBoundary(vertices[corner]);
                if (!isNewInnerVertex && IsOpen(right) && IsOpen(left))
                    pending.Push(left);
                corner = IsOpen(right) ? right : left;
            }
        }
    }

    /// <summary>
    /// Cohen-Or, Cohen and Irony's multi-way traversal. It prefers triangles that bring no vertex, and then a vertex
    /// that can be predicted from more than one side.
    /// </summary>
    [MethodImpl(Kernel)]
    void WalkByPredictionDegree(Stack<int>[] pending, bool[] wasSighted)
    {
        int RankOf(int corner)
        {
            if (ValueAt(corner) != None)
                return 0;
            int rank = wasSighted[vertices[corner]] ? 1 : 2;
            wasSighted[vertices[corner]] = true;
            return rank;
        }

        for (int rank = 0; rank < pending.Length;)
        {
            if (!pending[rank].TryPop(out int corner))
            {
                rank++;
                continue;
            }

            while (IsOpen(corner))
            {
                isFaceDone[corner / 3] = true;
                Visit(corner);
                int right = Table.Right(corner), left = Table.Left(corner);
                if (IsOpen(left) && IsOpen(right))
                {
                    int leftRank = RankOf(left);
                    pending[leftRank].Push(left);
                    rank = Math.Min(rank, leftRank);
                }

                corner = IsOpen(right) ? right : left;
                if (IsOpen(corner) && RankOf(corner) is var nextRank && nextRank > rank)
                {
                    pending[nextRank].Push(corner);
                    break;
                }
            }
        }
    }

    [MethodImpl(Inline)]
    bool IsOpen(int corner) => corner != None && !isFaceDone[(uint)corner / 3];

    /// <summary>Gives a corner's vertex the next value, if it has none.</summary>
    [MethodImpl(Inline)]
    bool Visit(int corner)
    {
        if (ValueAt(corner) != None)
            return false;
        valueOfVertex[vertices[corner]] = count;
        Corners[count++] = corner;
        return true;
    }
}
