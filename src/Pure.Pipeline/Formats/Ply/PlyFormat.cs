using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Ply;

/// <summary>Stanford PLY, in text or binary: polygons, triangle strips, edges and point clouds.</summary>
sealed class PlyFormat(PlyHeader header, ReadContext context)
{
    readonly MeshDraft draft = new(context);
    readonly PlyTextures textures = new(header.TextureFiles, context);
    readonly GrowableArray<int> corners = new();
    readonly PlyElement vertices = header.Elements.Find(element => element.Name is "vertex" or "vertices")
        ?? throw new BadFileException("there is no element 'vertex'", "header");

    bool IsCloud => header.Elements.TrueForAll(element => element == vertices || element.Count == 0);

    public static bool Recognizes(Source source)
    {
        var cursor = source.HeadCursor();
        return cursor.HasMore() && cursor.Take("ply"u8);
    }

    public static Model Read(Source source, ReadContext context)
    {
        if (source.Length > Source.HeadLength && source.Head.StartsWith("ply"u8) && HoldsHeader(source.Head))
        {
            var head = source.HeadCursor();
            var format = new PlyFormat(PlyHeader.Read(ref head, context), context);
            if (format.ReadPlainCloud(source, head.Offset) is { } cloud)
                return new(cloud);
        }

        var cursor = source.Cursor();
        var header = PlyHeader.Read(ref cursor, context);
        var rows = new PlyRows(cursor, header.Encoding, context);
        return new(new PlyFormat(header, context).Read(ref rows));
    }

    static bool HoldsHeader(ReadOnlySpan<byte> head) => head[..^4].IndexOf("\nend_header"u8) >= 0;

    Scene Read(ref PlyRows rows)
    {
        foreach (var element in header.Elements)
        {
            if (element.Count == 0 && element != vertices)
                continue;
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            rows.Start(element);
            if (ReferenceEquals(element, vertices))
                StartVertices().Read(ref rows);
            else if (element.Name is "face" or "faces")
                ReadFaces(element, ref rows);
            else if (element.Name is "tristrips")
                ReadStrips(element, ref rows);
            else if (element.Name is "edge" && (element.Number("vertex1") | element.Number("vertex2")) >= 0)
                ReadEdges(element, ref rows);
            else
                Skip(element, ref rows);
        }

        rows.Finish();
        return FlatScene.Of(textures.Dress(draft));
    }

    /// <summary>The scene of a file that is just binary points, all there; or null for any other.</summary>
    Scene? ReadPlainCloud(Source source, long start)
    {
        const int LongestRow = 4096;
        long rowLength = vertices.Properties.Sum(property => (long)PlyRows.SizeOf(property.Type));
        if (header.Encoding == PlyEncoding.Text || !IsCloud || rowLength > LongestRow
            || vertices.Properties.Exists(property => property.LengthType is not null)
            || source.Length - start != rowLength * vertices.Count)
        {
            return null;
        }

        StartVertices().ReadInChunks(source, start, (int)rowLength, header.Encoding, context);
        return FlatScene.Of(textures.Dress(draft));
    }

    PlyVertices StartVertices()
    {
        var table = new PlyVertices(vertices, draft);
        if (IsCloud)
            context.Limits.CheckTriangles(vertices.Count);
        if (table.Colors is { AreSplats: true })
            context.Warn("Gaussian splats are drawn as plain points");
        WarnOfUnread(vertices, table.Colors, table.Groups);
        return table;
    }

    [MethodImpl(Kernel)]
    void ReadFaces(PlyElement faces, ref PlyRows rows)
    {
        int list = IndexList(faces), texCoords = faces.List("texcoord"), texture = faces.Number("texnumber");
        var colors = PlyColors.Of(faces);
        WarnOfUnread(faces, colors, [list], [texCoords], [texCoords, texture]);
        context.Limits.CheckTriangles(faces.Count);
        var triangles = draft.RoomForTriangles(faces.Count);
        for (int face = draft.KeepTriangles(rows.TakeTriangles(triangles, vertices.Count)); face < faces.Count; face++)
        {
            rows.Next();
            corners.Count = 0;
            foreach (double index in rows.List(list))
                corners.Add(Vertex(index, rows));
            if (texCoords >= 0 && corners.Count > 2)
            {
                int number = texture < 0 ? 0 : (int)rows[texture];
                textures.AddFace(draft.PolygonCount, corners.Count, rows.List(texCoords), number);
            }

            draft.AddFace(corners.Span, colors?.In(rows) ?? FileColors.None);
        }
    }

    /// <summary>An index of −1 starts a new strip, and every other triangle runs backwards.</summary>
    [MethodImpl(Kernel)]
    void ReadStrips(PlyElement strips, ref PlyRows rows)
    {
        int list = IndexList(strips);
        WarnOfUnread(strips, colors: null, [list]);
        for (int strip = 0; strip < strips.Count; strip++)
        {
            rows.Next();
            int a = 0, b = 0, length = 0;
            foreach (double index in rows.List(list))
            {
                length = index == -1 ? 0 : length + 1;
                int c = length == 0 ? 0 : Vertex(index, rows);
                if (length >= 3 && a != b && b != c && c != a)
                    draft.AddFace(length % 2 == 1 ? [a, b, c] : [b, a, c], FileColors.None);
                a = b;
                b = c;
            }
        }
    }

    void ReadEdges(PlyElement edges, ref PlyRows rows)
    {
        int from = edges.Number("vertex1"), to = edges.Number("vertex2");
        var colors = PlyColors.Of(edges);
        WarnOfUnread(edges, colors, [from, to]);
        for (int edge = 0; edge < edges.Count; edge++)
        {
            rows.Next();
            draft.AddFace([Vertex(rows[from], rows), Vertex(rows[to], rows)], colors?.In(rows) ?? FileColors.None);
        }
    }

    void Skip(PlyElement element, ref PlyRows rows)
    {
        context.Warn($"ignored the element {Wording.Quote(element.Name)}");
        for (int row = 0; row < element.Count && element.Properties.Count > 0; row++)
            rows.Next();
    }

    /// <summary>Names the properties that are in none of the groups. A group is read only if it is whole.</summary>
    void WarnOfUnread(PlyElement element, PlyColors? colors, params int[][] groups)
    {
        var isRead = new bool[element.Properties.Count];
        foreach (int[] group in (int[][])[.. groups, colors?.Places ?? []])
        {
            foreach (int place in group.Contains(-1) ? [] : group)
                isRead[place] = true;
        }

        string[] names = [.. element.Properties.Where((_, place) => !isRead[place]).Select(unread => unread.Name)];
        if (names.Length > 0)
        {
            string noun = names.Length == 1 ? "property" : "properties";
            context.Warn($"ignored the {element.Name} {noun} {Wording.QuoteSome(names)}");
        }
    }

    static bool IsListOfIntegers(PlyProperty property) => property is { LengthType: not null, Type: < PlyType.Float32 };

    static int IndexList(PlyElement element) =>
        element.List("vertex_indices", "vertex_index") is >= 0 and var named ? named
        : element.Properties.FindIndex(IsListOfIntegers) is >= 0 and var first ? first
        : throw new BadFileException($"the element '{element.Name}' has no list 'vertex_indices'", "header");

    [MethodImpl(Inline)]
    int Vertex(double index, in PlyRows rows) =>
        index >= 0 && index < vertices.Count
            ? (int)index
            : throw rows.Fault(Wording.NoSuchVertex(index, vertices.Count));
}
