using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Off;

/// <summary>Where an OFF file's lines end. Only the end of a line can tell how many numbers a colour has.</summary>
/// <param name="VertexColor">The numbers in each vertex's colour, or null if each vertex has its own line.</param>
/// <param name="FacesHaveLines">Whether each face has its own line. Otherwise none has a colour.</param>
readonly record struct OffLayout(int? VertexColor, bool FacesHaveLines);

/// <summary>Geomview's OFF in text, whose keyword <c>[ST][C][N][4][n]OFF</c> says what each vertex has.</summary>
sealed class OffFormat(string prefix, OffLayout layout, ReadContext context)
{
    readonly MeshDraft draft = new(context);
    readonly GrowableArray<int> corners = new();
    readonly bool hasTexCoords = prefix.StartsWith("ST", StringComparison.Ordinal), hasNormals = prefix.Contains('N');
    readonly bool hasWeights = prefix.Contains('4');
    bool hasColorIndices;

    public static bool Recognizes(Source source)
    {
        var cursor = source.HeadCursor();
        return TakeKeyword(ref cursor) is not null
            && (!cursor.HasMore() || cursor.TryNumber(out _) || cursor.Take("binary"u8));
    }

    public static Model Read(Source source, ReadContext context)
    {
        var cursor = source.Cursor();
        string prefix = TakeKeyword(ref cursor) ?? "";
        if (cursor.Take("binary"u8))
            throw cursor.Fault("binary OFF cannot be read; save it as text");
        OffLayout[] layouts = prefix.Contains('C')
            ? [new(null, true), new(4, true), new(3, true), new(4, false), new(3, false)]
            : [new(null, true), new(0, true), new(0, false)];

        // A wrong layout soon runs out of lines or numbers. If all do, the usual one says best what is wrong.
        BadFileException? fault = null;
        foreach (var layout in layouts)
        {
            var attempt = cursor;
            try
            {
                return new(new OffFormat(prefix, layout, context).Read(ref attempt));
            }
            catch (BadFileException failure) when (failure.Place.Length > 0)
            {
                fault ??= failure;
            }
        }

        throw fault!;
    }

    /// <summary>Takes the keyword, to which the counts may be joined, and gives what comes before its OFF.</summary>
    static string? TakeKeyword(ref TextCursor cursor)
    {
        cursor.HasMore();
        string word = TextEncoding.ToText(cursor.Rest[..Math.Min(cursor.Rest.Length, 9)]);
        int length = word.IndexOf("OFF", StringComparison.OrdinalIgnoreCase);
        if (length < 0 || !word.AsSpan(0, length).Trim("STCN4stcn").IsEmpty)
            return null;
        cursor.Skip(length + 3);

        // Only the case tells normals from a count of dimensions, and a keyword in lower case has lost that.
        return word[length] == 'O' ? word[..length] : word[..length].ToUpperInvariant();
    }

    static int Count(ref TextCursor cursor, string what)
    {
        cursor.HasMore();
        return cursor.Natural($"the number of {what}");
    }

    Scene Read(ref TextCursor cursor)
    {
        int dimensions = prefix.Contains('n') ? Count(ref cursor, "dimensions") : 3;
        if (dimensions is not (2 or 3))
            throw cursor.Fault($"only 2 or 3 dimensions can be drawn, not {dimensions}");
        int vertices = Count(ref cursor, "vertices"), faces = Count(ref cursor, "faces");
        context.Limits.CheckTriangles(faces);
        if (layout.VertexColor is not null)
            cursor.TryNumber(out _); // The number of edges, which is of no use.
        for (int vertex = 0; vertex < vertices; vertex++)
            ReadVertex(ref cursor, dimensions);
        for (int face = 0; face < faces; face++)
            ReadFace(ref cursor, vertices);

        if (layout.VertexColor is not null && cursor.HasMore())
            throw cursor.Expected("the end of the file");
        cursor.SkipLine();
        if (cursor.HasMore())
            context.Warn("ignored data after the last face that the header counts");
        if (hasColorIndices)
            context.Warn("ignored colours that are places in a colour map");
        return draft.ToScene();
    }

    [MethodImpl(Kernel)]
    void ReadVertex(ref TextCursor cursor, int dimensions)
    {
        if (layout.VertexColor is null)
            cursor.SkipLine();
        cursor.HasMore();
        var position = new Vec3(Number(ref cursor), Number(ref cursor), dimensions == 3 ? Number(ref cursor) : 0);
        draft.Positions.Add(Point3.Origin + (hasWeights ? position / Number(ref cursor) : position));
        if (hasNormals)
            draft.Normals.Add(new(cursor.NumberOrNaN(), cursor.NumberOrNaN(), cursor.NumberOrNaN()));

        Span<float> rest = stackalloc float[6];
        rest = rest[..(layout.VertexColor + (hasTexCoords ? 2 : 0) ?? ReadRest(ref cursor, rest))];
        for (int i = 0; i < rest.Length && layout.VertexColor is not null; i++)
            rest[i] = (float)Number(ref cursor);
        if (hasTexCoords)
        {
            draft.TexCoords.Add(
                rest is [.., var u, var v] ? FileTexCoords.From(u, v) : throw cursor.Expected("a number"));
            rest = rest[..^2];
        }

        if (!rest.IsEmpty)
            draft.Colors.AddAt(draft.Positions.Count - 1, ColorOf(rest), FileColors.None);
    }

    [MethodImpl(Kernel)]
    void ReadFace(ref TextCursor cursor, int vertices)
    {
        if (layout.VertexColor is null)
            cursor.SkipLine();
        corners.Count = 0;
        for (int left = Count(ref cursor, "corners"); left > 0; left--)
        {
            cursor.HasMore();
            corners.Add(cursor.VertexIndex(vertices));
        }

        Span<float> rest = stackalloc float[4];
        draft.AddFace(corners.Span, ColorOf(layout.FacesHaveLines ? rest[..ReadRest(ref cursor, rest)] : []));
    }

    [MethodImpl(Inline)]
    double Number(ref TextCursor cursor)
    {
        if (layout.VertexColor is not null)
            cursor.HasMore();
        return cursor.Number();
    }

    static int ReadRest(ref TextCursor cursor, scoped Span<float> numbers)
    {
        int count = 0;
        for (; count < numbers.Length && cursor.HasMoreOnLine(); count++)
            numbers[count] = (float)cursor.Number();
        return cursor.HasMoreOnLine() ? throw cursor.Expected("the end of the line") : count;
    }

    Color ColorOf(ReadOnlySpan<float> numbers)
    {
        hasColorIndices |= numbers.Length is 1 or 2;
        return numbers is [var r, var g, var b, .. var rest]
            ? new(r, g, b, rest.IsEmpty ? float.NaN : rest[0])
            : FileColors.None;
    }
}
