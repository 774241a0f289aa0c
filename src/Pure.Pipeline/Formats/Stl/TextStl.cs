using System.Numerics;
using System.Text;

namespace Pure.Pipeline;

/// <summary>Reads STL in text, with a node for each <c>solid</c>.</summary>
sealed class TextStl(Source text, ReadContext context)
{
    readonly Pile<Point3> corners = new();
    readonly Pile<int> faceSizes = new();
    readonly List<Solid> solids = [new("", 0, 0)];
    bool closed, hasColorLines;

    public Node[] Read()
    {
        Pieces.Read(text, Pieces.LineCuts(text, EndsFacet), context.Execution, () => new Piece(this, text));
        if (corners.Count == 0)
            throw closed ? BadFileException.NothingToDraw() : text.FaultOnLineAt(text.Length, "the file is cut off");
        if (!closed)
            context.Warn("there is no 'endsolid', so the file may be cut off");
        if (hasColorLines)
            context.Warn("ignored the statement 'color'");

        var origin = LocalOrigin.Of(corners.Count, index => corners[index]);
        var (points, sizes) = (corners.ToArray<Vector3>(context.Execution, origin.Store), faceSizes.ToArray(context.Execution));
        solids.Add(new("", points.Length, sizes.Length));
        var nodes = new List<Node>();
        for (int i = 1; i < solids.Count; i++)
        {
            var (solid, next) = (solids[i - 1], solids[i]);
            if (next.Face == solid.Face)
                continue;
            var mesh = Weld(points.AsSpan(solid.Corner..next.Corner), sizes.AsSpan(solid.Face..next.Face));
            nodes.Add(new(mesh.WithoutNonFinite(context)) { Name = solid.Name, Transform = origin.Transform });
        }

        return [.. nodes];
    }

    static bool EndsFacet(ReadOnlySpan<byte> line) => line.Length >= 8 && Ascii.EqualsIgnoreCase(line[^8..], "endfacet"u8);

    static Mesh Weld(ReadOnlySpan<Vector3> corners, ReadOnlySpan<int> sizes)
    {
        var (welder, indices) = (new Welder(corners.Length / 5), new int[corners.Length]);
        welder.Number(corners, indices);
        return new(welder.Positions.Take().Freeze(), indices.Freeze()) { FaceSizes = sizes.ContainsAnyExcept(3) ? [.. sizes] : [] };
    }

    void Add(ReadOnlySpan<Point3> newCorners, ReadOnlySpan<int> newSizes, List<Solid> newSolids)
    {
        context.Limits.CheckTriangles(corners.Count + (long)newCorners.Length - 2L * (faceSizes.Count + newSizes.Length));
        foreach (var solid in newSolids)
            solids.Add(new(solid.Name, corners.Count + solid.Corner, faceSizes.Count + solid.Face));
        context.Limits.CheckNodes(solids.Count - 1);
        corners.Add(newCorners);
        faceSizes.Add(newSizes);
    }

    /// <summary>A solid's name, and its first corner and face.</summary>
    sealed record Solid(string Name, int Corner, int Face);

    sealed class Piece(TextStl file, Source text) : IPieceReader
    {
        readonly Growing<Point3> corners = new();
        readonly Growing<int> faceSizes = new();
        readonly List<Solid> solids = [];
        bool? closed;

        public void Parse(ReadOnlySpan<byte> piece, long offset)
        {
            (corners.Count, faceSizes.Count, closed) = (0, 0, null);
            solids.Clear();
            for (var cursor = new TextCursor(piece, text, offset); cursor.HasMore();)
            {
                closed = false;
                if (cursor.Take("facet"u8))
                {
                    ReadFacet(ref cursor);
                }
                else if (cursor.Take("solid"u8))
                {
                    solids.Add(new(ReadName(ref cursor), corners.Count, faceSizes.Count));
                }
                else if (TakeEnd(ref cursor, "endsolid"u8))
                {
                    ReadName(ref cursor);
                    closed = true;
                }
                else if (cursor.Take("color"u8))
                {
                    cursor.SkipLine();
                    file.hasColorLines = true;
                }
                else
                {
                    throw cursor.Expected("'solid', 'facet' or 'endsolid'");
                }
            }
        }

        public void Merge()
        {
            file.Add(corners.Span, faceSizes.Span, solids);
            file.closed = closed ?? file.closed;
        }

        /// <summary>The rest of the line, unless the facets follow on the same one.</summary>
        static string ReadName(ref TextCursor cursor)
        {
            for (var ahead = cursor; ahead.HasMoreOnLine(); ahead.Word())
            {
                var probe = ahead;
                if (!(probe.Take("facet"u8) && probe.Take("normal"u8)))
                    continue;
                string name = TextEncoding.ToText(cursor.Rest[..(int)(ahead.Offset - cursor.Offset)]).Trim();
                cursor = ahead;
                return name;
            }

            return cursor.RestOfLine();
        }

        /// <summary>Takes a word such as <c>endloop</c>, which some write as two.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        static bool TakeEnd(ref TextCursor cursor, scoped ReadOnlySpan<byte> word)
        {
            var ahead = cursor;
            if (!(ahead.HasMore() && (ahead.Take(word) || (ahead.Take("end"u8) && ahead.Take(word[3..])))))
                return false;
            cursor = ahead;
            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void ReadFacet(ref TextCursor cursor)
        {
            // "normal", three words that need not be numbers, and "outer loop".
            for (int skipped = 0; !(cursor.HasMore() && cursor.Take("vertex"u8)); skipped++)
            {
                if (skipped > 6 || cursor.Word().IsEmpty)
                    throw cursor.Expected("'vertex'");
            }

            int first = corners.Count;
            do
                corners.Add(cursor.Point());
            while (cursor.HasMore() && cursor.Take("vertex"u8));
            if (corners.Count - first < 3)
                throw cursor.Expected("'vertex'");
            if (!(TakeEnd(ref cursor, "endloop"u8) | TakeEnd(ref cursor, "endfacet"u8)))
                throw cursor.Expected("'endloop'");
            faceSizes.Add(corners.Count - first);
        }
    }
}
