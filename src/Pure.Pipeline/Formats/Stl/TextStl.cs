using System.Numerics;
using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Stl;

/// <summary>Reads STL in text, with a node for each <c>solid</c>.</summary>
sealed class TextStl(Source text, ReadContext context, LocalOrigin origin = default)
{
    readonly Welder welder = new(0);
    readonly ChunkedList<int> indices = new(), faceSizes = new();
    readonly List<Solid> solids = [new("", 0, 0)];
    int faceCount;
    bool closed, hasColorLines;

    public Node[] Read()
    {
        var cuts = TextChunks.LineCuts(text, EndsFacet);
        TextChunks.Read(text, cuts, context.Execution, () => new Chunk(this, text, origin));
        if (faceCount == 0)
            throw closed ? BadFileException.NothingToDraw() : text.FaultOnLineAt(text.Length, "the file is cut off");
        if (!closed)
            context.Warn("there is no 'endsolid', so the file may be cut off");
        if (hasColorLines)
            context.Warn("ignored the statement 'color'");

        // Few files lie far from zero, so reading those twice costs less than keeping every corner as doubles.
        var positions = welder.Positions.Take();
        if (origin == default && LocalOrigin.Of(positions) is var far && far != default)
            return new TextStl(text, context, far).Read();

        faceSizes.PadTo(faceSizes.Count > 0 ? faceCount : 0, 3);
        var sizes = faceSizes.ToArray(context.Execution).Frozen();
        return Split(new(positions.Frozen(), indices.ToArray(context.Execution).Frozen()) { FaceSizes = sizes });
    }

    static bool EndsFacet(ReadOnlySpan<byte> line) =>
        line.Length >= 8 && Ascii.EqualsIgnoreCase(line[^8..], "endfacet"u8);

    static Mesh Part(Mesh whole, Solid solid, Solid next)
    {
        var welder = new Welder(0);
        var indices = new int[next.Corner - solid.Corner];
        for (int i = 0; i < indices.Length; i++)
            indices[i] = welder.NumberOf(whole.Positions[whole.Indices[solid.Corner + i]]);
        return new(welder.Positions.Take().Frozen(), indices.Frozen())
        {
            FaceSizes = whole.FaceSizes.IsEmpty ? [] : whole.FaceSizes[solid.Face..next.Face],
        };
    }

    Node[] Split(Mesh whole)
    {
        var nodes = new List<Node>();
        solids.Add(new("", indices.Count, faceCount));
        for (int i = 1; i < solids.Count; i++)
        {
            var solid = solids[i - 1];
            var next = solids[i];
            if (next.Face == solid.Face)
                continue;
            var mesh = next.Face - solid.Face == faceCount ? whole : Part(whole, solid, next);
            nodes.Add(FlatScene.Place(mesh, null, origin, context) with { Name = solid.Name });
        }

        return [.. nodes];
    }

    void Add(ReadOnlySpan<int> newIndices, ReadOnlySpan<int> newSizes, List<Solid> newSolids)
    {
        foreach (var solid in newSolids)
            solids.Add(new(solid.Name, indices.Count + solid.Corner, faceCount + solid.Face));
        if (newSizes.ContainsAnyExcept(3))
            faceSizes.AddAt(faceCount, newSizes, padding: 3);
        faceCount += newSizes.Length;
        indices.Add(newIndices);
        context.Limits.CheckNodes(solids.Count - 1);
        context.Limits.CheckTriangles(indices.Count - 2L * faceCount);
    }

    /// <summary>A solid's name, and its first corner and face.</summary>
    sealed record Solid(string Name, int Corner, int Face);

    sealed class Chunk(TextStl file, Source text, LocalOrigin origin) : IChunkReader
    {
        readonly StlPatch patch = new();
        readonly GrowableArray<int> indices = new(), faceSizes = new();
        readonly List<Solid> solids = [];
        bool? closed;

        GrowableArray<Vector3> Corners => patch.Corners;

        public void Parse(ReadOnlySpan<byte> chunk, long offset)
        {
            Corners.Count = 0;
            indices.Count = 0;
            faceSizes.Count = 0;
            closed = null;
            solids.Clear();
            for (var cursor = new TextCursor(chunk, text, offset); cursor.HasMore();)
            {
                closed = false;
                if (cursor.Take("facet"u8))
                {
                    ReadFacet(ref cursor);
                }
                else if (cursor.Take("solid"u8))
                {
                    solids.Add(new(ReadName(ref cursor), Corners.Count, faceSizes.Count));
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

            patch.Weld(indices.Append(Corners.Count));
        }

        public void Merge()
        {
            patch.MergeInto(file.welder, indices.Span);
            file.Add(indices.Span, faceSizes.Span, solids);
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
        [MethodImpl(Kernel)]
        static bool TakeEnd(ref TextCursor cursor, scoped ReadOnlySpan<byte> word)
        {
            var ahead = cursor;
            if (!(ahead.HasMore() && (ahead.Take(word) || (ahead.Take("end"u8) && ahead.Take(word[3..])))))
                return false;
            cursor = ahead;
            return true;
        }

        [MethodImpl(Kernel)]
        void ReadFacet(ref TextCursor cursor)
        {
            // "normal", three words that need not be numbers, and "outer loop".
            for (int skipped = 0; !(cursor.HasMore() && cursor.Take("vertex"u8)); skipped++)
            {
                if (skipped > 6 || cursor.Word().IsEmpty)
                    throw cursor.Expected("'vertex'");
            }

            int first = Corners.Count;
            do
                Corners.Add(origin.Store(cursor.Point()));
            while (cursor.HasMore() && cursor.Take("vertex"u8));
            if (Corners.Count - first < 3)
                throw cursor.Expected("'vertex'");
            if (!(TakeEnd(ref cursor, "endloop"u8) | TakeEnd(ref cursor, "endfacet"u8)))
                throw cursor.Expected("'endloop'");
            faceSizes.Add(Corners.Count - first);
        }
    }
}
