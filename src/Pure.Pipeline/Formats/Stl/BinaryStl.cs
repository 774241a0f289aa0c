using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Stl;

/// <summary>Reads an 80-byte header, a count, and 50 bytes for each triangle.</summary>
sealed class BinaryStl
{
    const int HeaderLength = 80, Start = 84, RecordLength = 50, ChunkTriangles = 8192;

    readonly Source source;
    readonly ReadContext context;
    readonly Welder welder = new(0);
    readonly int[] indices;
    ushort[]? attributes;

    public BinaryStl(Source source, ReadContext context)
    {
        this.source = source;
        this.context = context;
        int count = CountTriangles();
        indices = GC.AllocateUninitializedArray<int>(3 * count);

        // A closed surface has half as many vertices as triangles.
        welder.Positions.Reserve(count / 2 + count / 64 + 3 * Math.Min(count, ChunkTriangles));
    }

    /// <summary>Whether the file is just as long as its count says, or has a count that was left at zero.</summary>
    public static bool FitsLength(Source source) => source.Length >= Start
        && (source.Length - Start) % RecordLength == 0
        && (Promised(source) == (source.Length - Start) / RecordLength
            || (Promised(source) == 0 && source.Head[Start..].ContainsAnyExcept((byte)0)));

    public Node Read()
    {
        int count = indices.Length / 3;
        var cuts = TextChunks.EvenCuts(Start, Start + (long)RecordLength * count, RecordLength * ChunkTriangles);
        TextChunks.Read(source, cuts, context.Execution, () => new Chunk(this));

        var positions = welder.Positions.Take();
        var origin = LocalOrigin.Of(positions);
        if (origin != default)
        {
            foreach (ref var position in positions.AsSpan())
                position = origin.Store(Point3.From(position));
        }

        var (material, faceColors) = StlColors.Of(source.Head[..HeaderLength], attributes);
        var mesh = new Mesh(positions.Frozen(), indices.Frozen()) { FaceColors = faceColors };
        return FlatScene.Place(mesh, material, origin, context);
    }

    static long Promised(Source source) => BinaryPrimitives.ReadUInt32LittleEndian(source.Head[HeaderLength..]);

    int CountTriangles()
    {
        if (source.Length < Start)
            throw BadFileException.AtByte(source.Length, "the file is cut off within the header of a binary STL");
        long count = Promised(source), held = (source.Length - Start) / RecordLength;
        if (count == 0 && held > 0 && FitsLength(source))
        {
            count = held;
            context.Warn($"the header counts no triangles; read the {count} that the file holds");
        }

        if (count > held)
        {
            throw BadFileException.AtByte(
                source.Length, $"the file is cut off or is no STL: it promises {count} triangles and holds {held}");
        }

        context.Limits.CheckTriangles(count);
        if (source.Length - Start - RecordLength * count is > 0 and var extra)
            context.Warn($"ignored {Wording.Count(extra, "byte")} after the last triangle that the header counts");
        return count == 0 ? throw BadFileException.NothingToDraw()
            : 3 * count > Array.MaxLength ? throw BadFileException.ListTooLong()
            : (int)count;
    }

    readonly record struct Triangle(Vector3 A, Vector3 B, Vector3 C);

    sealed class Chunk(BinaryStl file) : IChunkReader
    {
        readonly StlPatch patch = new();
        readonly ushort[] attributes = new ushort[ChunkTriangles];
        int first, count;

        Span<int> Indices => file.indices.AsSpan(3 * first, 3 * count);

        [MethodImpl(Kernel)]
        public void Parse(ReadOnlySpan<byte> chunk, long offset)
        {
            first = (int)((offset - Start) / RecordLength);
            count = chunk.Length / RecordLength;
            patch.Corners.Count = 0;
            var triangles = MemoryMarshal.Cast<Vector3, Triangle>(patch.Corners.Append(3 * count));
            for (int i = 0; i < count; i++)
            {
                var record = chunk.Slice(RecordLength * i, RecordLength);
                triangles[i] = MemoryMarshal.Read<Triangle>(record[12..]);
                attributes[i] = BinaryPrimitives.ReadUInt16LittleEndian(record[48..]);
            }

            var words = MemoryMarshal.Cast<Triangle, int>(triangles);
            if (!BitConverter.IsLittleEndian)
                BinaryPrimitives.ReverseEndianness(words, words);
            patch.Weld(Indices);
        }

        public void Merge()
        {
            int total = file.indices.Length / 3;

            // Growing the table by steps would double its cost. A vertex on a rim is on at least two.
            if (first == 0)
                file.welder.Expect(Math.Min(total / 2, (long)patch.RimLength * total / count / 2));
            patch.MergeInto(file.welder, Indices);
            if (!attributes.AsSpan(0, count).ContainsAnyExcept((ushort)0))
                return;
            file.attributes ??= new ushort[total];
            attributes.AsSpan(0, count).CopyTo(file.attributes.AsSpan(first));
        }
    }
}
