namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>
/// Draco, after Google's "Draco Bitstream Specification", version 2.2. A stream holds first which triangles there
/// are, and then the attributes. A sequential stream lists both plainly. An Edgebreaker stream spells its mesh in a
/// few bits a triangle, and stores values in the order of a walk over it, so that neighbours predict them.
/// </summary>
static class DracoDecoder
{
    const int PointCloud = 0, TriangleMesh = 1, Sequential = 0, HasMetadata = 0x80;

    public static bool Recognizes(ReadOnlySpan<byte> head) => head.StartsWith("DRACO"u8);

    /// <param name="bytes">The stream.</param>
    /// <param name="limits">Bounds the triangles and the points of a cloud.</param>
    /// <param name="reserve">Is told of memory before it is taken, from any thread, and may throw.</param>
    /// <param name="execution">The threads, and a way to cancel.</param>
    public static DracoGeometry Decode(
        ReadOnlyMemory<byte> bytes, Limits limits, Action<long> reserve, Execution execution)
    {
        if (!Recognizes(bytes.Span))
            throw BadFileException.AtByte(0, "it does not start with 'DRACO'");
        var reader = new DracoReader(bytes, reserve, execution);
        reader.Take("DRACO".Length);
        int major = reader.Byte(), minor = reader.Byte(), kind = reader.Byte(), method = reader.Byte();
        bool isKdTree = kind == PointCloud && method != Sequential;
        if (major != 2 || minor > 3 || minor < (isKdTree ? 3 : 2))
            throw BadFileException.AtByte(5, $"only Draco 2.2 and 2.3 can be read, not this kind of {major}.{minor}");
        if (kind > TriangleMesh || method > 1)
            throw reader.Fail($"there is no kind {kind} of geometry with the method {method}");
        if ((reader.Take(2).Span[1] & HasMetadata) != 0)
            SkipMetadata(reader);
        if (kind == TriangleMesh)
            return method == Sequential ? ReadSequentialMesh(reader, limits) : EdgebreakerMesh.Read(reader, limits);

        int points = reader.Within(reader.Int32(), int.MaxValue, "points");
        limits.CheckTriangles(points);
        return new(points, null, isKdTree ? KdTree.Read(reader, points) : ReadSequentialAttributes(reader, points));
    }

    static DracoGeometry ReadSequentialMesh(DracoReader reader, Limits limits)
    {
        int faces = reader.Count(int.MaxValue / 4, "triangles"), points = reader.Count(int.MaxValue, "points");
        limits.CheckTriangles(faces);
        bool isEntropyCoded = reader.Byte() == 0;
        int[] indices = isEntropyCoded ? ReadSteps(reader, 3 * faces) : ReadIndices(reader, 3 * faces, points);
        if (faces > 0 && (points == 0 || indices.AsSpan().ContainsAnyExceptInRange(0, points - 1)))
            throw reader.Fail($"a triangle names a point beyond the {points} that there are");
        return new(points, indices, ReadSequentialAttributes(reader, points));
    }

    /// <summary>Each index is a step from the last, with its sign in the lowest bit.</summary>
    static int[] ReadSteps(DracoReader reader, int count)
    {
        int[] indices = RansSymbols.Read(reader, count, components: 1);
        int last = 0;
        foreach (ref int index in indices.AsSpan())
        {
            last += (index & 1) == 0 ? index >>> 1 : -(index >>> 1);
            index = last;
        }

        return indices;
    }

    static int[] ReadIndices(DracoReader reader, int count, int points)
    {
        int[] indices = reader.Allocate<int>(reader.Within(count, reader.Left, "indices"));
        int? size = points switch { < 1 << 8 => 1, < 1 << 16 => 2, < 1 << 21 => null, _ => 4 };
        var bits = new PackedBits(reader.Take((long)count * (size ?? 0)));
        foreach (ref int index in indices.AsSpan())
            index = (int)(size is { } bytes ? bits.Read(8 * bytes) : reader.Varint());
        return indices;
    }

    static DracoAttribute[] ReadSequentialAttributes(DracoReader reader, int points)
    {
        var groups = Enumerable.Range(0, reader.Byte()).Select(_ => AttributeGroup.Read(reader)).ToList();
        var coded = groups.SelectMany(group => CodedAttribute.Read(reader, group, points, isOnMesh: false)).ToList();
        return reader.Execution.Map(coded.Count, i =>
        {
            coded[i].Restore(order: null, positions: null);
            return coded[i].ToPoints(points, order: null, corners: null);
        });
    }

    /// <summary>Metadata is a tree of keys and values for each of some attributes, and one for the whole.</summary>
    static void SkipMetadata(DracoReader reader)
    {
        for (uint attributes = reader.Varint(); attributes > 0; attributes--)
        {
            reader.Varint();
            SkipTree(reader);
        }

        SkipTree(reader);
    }

    static void SkipTree(DracoReader reader)
    {
        void SkipName() => reader.Take(reader.Byte());
        for (long nodesLeft = 1; nodesLeft > 0;)
        {
            for (uint entries = reader.Varint(); entries > 0; entries--)
            {
                SkipName();
                reader.Block();
            }

            nodesLeft += reader.Varint() - 1L;
            if (nodesLeft > 0)
                SkipName();
        }
    }
}
