using System.Buffers.Binary;
using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>A statement that is not vertex data or a face, with the numbers of faces and corners before it.</summary>
sealed record ObjStatement(string Keyword, string Text, int Face, int Corner);

/// <summary>Parses some lines of an OBJ file without knowing what came before them.</summary>
sealed class ObjChunk(Source text, ObjLists whole) : IChunkReader
{
    /// <summary>The keyword of the statements that say which of <c>f</c>, <c>l</c> and <c>p</c> follow.</summary>
    public const string Elements = "f l p";

    string elements = "";

    public GrowableArray<Point3> Positions { get; } = new();

    public GrowableArray<Color> Colors { get; } = new();

    /// <summary>Colours that are listed apart from the vertices, in their order.</summary>
    public GrowableArray<Color> Paint { get; } = new();

    public GrowableArray<Vector2> TexCoords { get; } = new();

    public GrowableArray<Vector3> Normals { get; } = new();

    public ObjIndices PositionIndices { get; } = new();

    public ObjIndices TexCoordIndices { get; } = new();

    public ObjIndices NormalIndices { get; } = new();

    public GrowableArray<int> FaceSizes { get; } = new();

    /// <summary>The faces at which the smoothing group changes, and to what.</summary>
    public GrowableArray<(int Face, int Group)> Smoothing { get; } = new();

    public List<ObjStatement> Statements { get; } = [];

    /// <summary>Triangles, line segments and points.</summary>
    public long Drawn { get; private set; }

    [MethodImpl(Kernel)]
    public void Parse(ReadOnlySpan<byte> chunk, long offset)
    {
        Clear();
        PolyPaint.Read(chunk, Paint);
        for (var cursor = new TextCursor(chunk, text, offset); cursor.HasMore(); cursor.SkipLine())
        {
            if (ReferenceEquals(elements, "f") && TakePlainTriangles(ref cursor))
                continue;
            if (cursor.Take("f"u8))
                ReadElement(ref cursor, "f", fewestCorners: 3);
            else if (cursor.Take("v"u8))
                ReadPosition(ref cursor);
            else
                ReadOther(ref cursor);
        }
    }

    public void Merge() => whole.Add(this);

    void Clear()
    {
        Positions.Count = Colors.Count = TexCoords.Count = Normals.Count = FaceSizes.Count = Smoothing.Count = 0;
        PositionIndices.Clear();
        TexCoordIndices.Clear();
        NormalIndices.Clear();
        Statements.Clear();
        Paint.Count = 0;
        elements = "";
        Drawn = 0;
    }

    /// <summary>
    /// Reads a run of lines that are just <c>f a b c</c>, as nearly all of a scan's are, and stops at the end of the
    /// last. Any other line is left to the full parser.
    /// </summary>
    [MethodImpl(Kernel)]
    bool TakePlainTriangles(ref TextCursor cursor)
    {
        const int LongestLine = 40;
        var rest = cursor.Rest;
        int taken = 0;
        for (int at = 0; rest.Length - at >= LongestLine && rest[at] == 'f';)
        {
            at++;
            int a = PlainIndex(rest, ref at), b = PlainIndex(rest, ref at), c = PlainIndex(rest, ref at);
            if (a == 0 || b == 0 || c == 0 || rest[at] is not ((byte)'\n' or (byte)'\r'))
                break;
            PositionIndices.AddTriangle(a, b, c, cursor.Offset + at);
            FaceSizes.Add(3);
            Drawn++;
            taken = at;
            at += rest[at + 1] == '\n' ? 2 : 1;
        }

        cursor.Skip(taken);
        return taken > 0;
    }

    /// <summary>One space and up to eight digits; or 0, which is no index.</summary>
    [MethodImpl(Inline)]
    static int PlainIndex(ReadOnlySpan<byte> line, ref int at)
    {
        if (line[at] != ' ')
            return 0;
        at += 1 + Numerals.LeadingDigits(BinaryPrimitives.ReadUInt64LittleEndian(line[(at + 1)..]), out uint index);
        return (int)index;
    }

    [MethodImpl(Kernel)]
    void ReadPosition(ref TextCursor cursor)
    {
        Positions.Add(cursor.Point());

        // One more number is a weight, which only curves use. Three or four are a colour.
        if (cursor.TryNumber(out double red) && cursor.TryNumber(out double green) && cursor.TryNumber(out double blue))
        {
            var color = new Color((float)red, (float)green, (float)blue, cursor.NumberOrNaN());
            Colors.AddAt(Positions.Count - 1, color, FileColors.None);
        }
    }

    [MethodImpl(Kernel)]
    void ReadElement(ref TextCursor cursor, string keyword, int fewestCorners)
    {
        int first = PositionIndices.Count, corner = first;
        for (; cursor.HasMoreOnLine(); corner++)
        {
            if (!cursor.TryDigits(out int index))
                throw cursor.Expected("a vertex index");
            if (index == 0)
                throw cursor.Fault("there is no vertex 0, as OBJ counts from 1");
            PositionIndices.Add(corner, index, Positions.Count, cursor.Offset);
            if (cursor.Next != '/')
                continue;
            cursor.Skip(1);
            if (cursor.TryDigits(out index))
                TexCoordIndices.Add(corner, index, TexCoords.Count, cursor.Offset);
            if (cursor.Next != '/')
                continue;
            cursor.Skip(1);
            if (cursor.TryDigits(out index))
                NormalIndices.Add(corner, index, Normals.Count, cursor.Offset);
        }

        int size = corner - first;
        if (size < fewestCorners && cursor.Offset == text.Length)
            throw cursor.Expected("a vertex index");
        if (!ReferenceEquals(elements, keyword))
        {
            Statements.Add(new(Elements, keyword, FaceSizes.Count, first));
            elements = keyword;
        }

        FaceSizes.Add(size);
        Drawn += Math.Max(1, size - fewestCorners + 1);
    }

    [MethodImpl(Kernel)]
    void ReadOther(ref TextCursor cursor)
    {
        if (cursor.Take("vt"u8))
            TexCoords.Add(FileTexCoords.From(cursor.NumberOrNaN(), cursor.NumberOrNaN()));
        else if (cursor.Take("vn"u8))
            Normals.Add(new(cursor.NumberOrNaN(), cursor.NumberOrNaN(), cursor.NumberOrNaN()));
        else
            ReadRare(ref cursor);
    }

    void ReadRare(ref TextCursor cursor)
    {
        if (cursor.Take("s"u8))
            Smoothing.Add((FaceSizes.Count, SmoothingGroup(ref cursor)));
        else if (cursor.Take("l"u8))
            ReadElement(ref cursor, "l", fewestCorners: 2);
        else if (cursor.Take("p"u8))
            ReadElement(ref cursor, "p", fewestCorners: 1);
        else if (cursor.Take("fo"u8))
            ReadElement(ref cursor, "f", fewestCorners: 3);
        else if (cursor.Next < ' ')
            throw cursor.Fault("found binary data where an OBJ statement should be");
        else
            Statements.Add(new(cursor.Keyword(), cursor.RestOfLine(), FaceSizes.Count, PositionIndices.Count));
    }

    static int SmoothingGroup(ref TextCursor cursor) =>
        cursor.TryNumber(out double group) ? (int)group : cursor.Take("on"u8) ? 1 : 0;
}
