namespace Pure.Pipeline.Internal.Codecs.Meshopt;

/// <summary>
/// Mode 1. Most triangles share an edge with a recent one, and their third vertex is recent too, or else the next
/// that has never been used. So one byte names a place in a queue of edges and a place in a queue of vertices.
/// </summary>
ref struct TriangleCodec
{
    const int QueueLength = 16, TableLength = 16;

    /// <summary>Values of half a code that do not name a place in a queue.</summary>
    const int Fresh = 0, OneBelowLast = 13, OneAboveLast = 14, Explicit = 15;

    readonly (int From, int To)[] edges = new (int, int)[QueueLength];
    readonly int[] vertices = new int[QueueLength];
    MeshoptCursor cursor;
    int edgesPushed, verticesPushed, nextFresh, lastExplicit;

    TriangleCodec(ReadOnlySpan<byte> stream) => cursor = new(stream, header: 0xE1, TableLength);

    [MethodImpl(Kernel)]
    public static void Decode(ReadOnlySpan<byte> stream, IndexWriter indices)
    {
        var codec = new TriangleCodec(stream);
        foreach (byte code in codec.cursor.Take(indices.Left / 3))
        {
            var (a, b, c) = code < 0xF0 ? codec.OnRecentEdge(code) : codec.Apart(code, stream[^TableLength..]);
            codec.PushEdge(c, b);
            codec.PushEdge(a, c);
            indices.Add(a);
            indices.Add(b);
            indices.Add(c);
        }

        codec.cursor.ExpectEnd();
    }

    [MethodImpl(Inline)]
    (int, int, int) OnRecentEdge(int code)
    {
        var (a, b) = edges[Recent(edgesPushed, age: code >> 4)];
        int third = code & 0xF;
        if (third is > Fresh and < OneBelowLast)
            return (a, b, vertices[Recent(verticesPushed, age: third)]);
        int c = third switch
        {
            Fresh => nextFresh++,
            OneBelowLast => --lastExplicit,
            OneAboveLast => ++lastExplicit,
            _ => ReadExplicit(),
        };
        PushVertex(c);
        return (a, b, c);
    }

    /// <summary>A second byte, from the table of common ones or from the data, says where b and c are.</summary>
    (int, int, int) Apart(int code, ReadOnlySpan<byte> table)
    {
        bool isCommon = code < 0xFE;
        int sources = isCommon ? table[code & 0xF] : cursor.Byte();
        if (!isCommon && sources == 0)
            nextFresh = 0;
        int second = sources >> 4, third = sources & 0xF;
        int a = Vertex(code == 0xFF ? Explicit : Fresh), b = Vertex(second), c = Vertex(third);
        PushEdge(b, a);
        PushVertex(a);
        if (second is Fresh or Explicit)
            PushVertex(b);
        if (third is Fresh or Explicit)
            PushVertex(c);
        return (a, b, c);
    }

    int Vertex(int source) => source switch
    {
        Fresh => nextFresh++,
        Explicit => ReadExplicit(),
        _ => vertices[Recent(verticesPushed, age: source - 1)],
    };

    int ReadExplicit()
    {
        lastExplicit += Zigzag.Decode(cursor.Varint());
        return lastExplicit;
    }

    /// <summary>The place in a ring of the entry that has had <paramref name="age"/> others pushed after it.</summary>
    [MethodImpl(Inline)]
    readonly uint Recent(int pushed, int age) => age < pushed
        ? (uint)(pushed - 1 - age) % QueueLength
        : throw cursor.Fail("a triangle refers to an edge or a vertex before the first");

    void PushEdge(int from, int to) => edges[(uint)edgesPushed++ % QueueLength] = (from, to);

    void PushVertex(int vertex) => vertices[(uint)verticesPushed++ % QueueLength] = vertex;
}
