using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Keeps a pen from going over the same place twice.</summary>
static class Overdraw
{
    // The sine above which a piece crosses another, however short it is.
    const double Crossing = 0.5;

    /// <summary>
    /// Takes from each piece what a better one covers. Visible is better than hidden, and long than short.
    /// </summary>
    public static Piece[] Remove(IEnumerable<Piece> pieces, Grain grain, Execution execution)
    {
        Piece[] ranked =
        [
            .. pieces.Select(Forward).Distinct()
                .OrderBy(piece => (piece.IsHidden, -piece.Length, piece.From.X, piece.From.Y, piece.To.X, piece.To.Y)),
        ];
        var tree = new Bvh(Array.ConvertAll(ranked, piece => piece.Box(0)));
        return execution.Gather<Piece>(ranked.Length, (rank, left) =>
        {
            var cover = new Cover(ranked[rank], grain.Joint);
            tree.Search(new Search(ranked, rank, grain, cover));
            cover.Split(left, keepsCovered: false);
        });
    }

    static Piece Forward(Piece piece) => (piece.From.X, piece.From.Y).CompareTo((piece.To.X, piece.To.Y)) <= 0
        ? piece
        : piece with { From = piece.To, To = piece.From };

    /// <summary>The stretch of a piece that lies beside another, if it stays within reach all the way.</summary>
    static Interval Shared(Piece piece, Piece other, double reach)
    {
        var (from, to) = (piece.ShareOf(other.From), piece.ShareOf(other.To));
        var beside = new Interval(Math.Max(0, Math.Min(from, to)), Math.Min(1, Math.Max(from, to)));
        if (beside.IsEmpty)
            return default;

        double Aside(Point2 point) => Point2.Turn(piece.From, piece.To, point) / piece.Length;
        var (fromAside, toAside) = (Aside(other.From), Aside(other.To));
        bool IsClose(double share) =>
            Math.Abs(Interval.Lerp(fromAside, toAside, (share - from) / (to - from))) <= reach;
        bool crosses = Math.Abs(toAside - fromAside) > Crossing * other.Length;
        return !crosses && IsClose(beside.Start) && IsClose(beside.End) ? beside : default;
    }

    readonly struct Search(Piece[] ranked, int rank, Grain grain, Cover cover) : IBvhSearch
    {
        readonly Strip strip = new(ranked[rank], ranked[rank].IsHidden ? grain.Speck : grain.Coincident);

        public bool MayReach(in Bounds box) => strip.Touches(box);

        public bool Visit(int item)
        {
            var (piece, other) = (ranked[rank], ranked[item]);
            if (item < rank)
                cover.Add(Shared(piece, other, piece.IsHidden == other.IsHidden ? grain.Coincident : grain.Speck));
            return !cover.IsComplete;
        }
    }
}
