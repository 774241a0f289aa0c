using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>A place in a stream, and the means to refuse it when it is damaged or asks for too much.</summary>
/// <param name="bytes">The stream.</param>
/// <param name="reserve">Is told of memory before it is taken, and may throw.</param>
/// <param name="execution">The threads, and a way to cancel.</param>
sealed class DracoReader(ReadOnlyMemory<byte> bytes, Action<long> reserve, Execution execution)
{
    int offset;

    public Execution Execution => execution;

    public int Left => bytes.Length - offset;

    /// <summary>What has not been read.</summary>
    public ReadOnlyMemory<byte> Rest => bytes[offset..];

    public ReadOnlyMemory<byte> Take(long length)
    {
        if (length < 0 || length > Left)
            throw Fail("the data ends too soon");
        offset += (int)length;
        return bytes.Slice(offset - (int)length, (int)length);
    }

    /// <summary>Bytes that are preceded by their number.</summary>
    public ReadOnlyMemory<byte> Block() => Take(Varint());

    public byte Byte() => Take(1).Span[0];

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4).Span);

    public float Float() => BitConverter.Int32BitsToSingle(Int32());

    public uint Varint() => Leb128.Read(bytes.Span, ref offset);

    public int Count(long most, string things) => Within(Varint(), most, things);

    public int Within(long count, long most, string things) => count >= 0 && count <= Math.Min(most, Array.MaxLength)
        ? (int)count
        : throw Fail($"there cannot be {count} {things}");

    /// <summary>Comes before each large allocation, and so before each long loop.</summary>
    public void Reserve(long byteCount)
    {
        execution.Cancellation.ThrowIfCancellationRequested();
        reserve(byteCount);
    }

    public T[] Allocate<T>(long count) where T : unmanaged
    {
        Reserve(count * Unsafe.SizeOf<T>());
        return new T[Within(count, Array.MaxLength, "values")];
    }

    public BadFileException Fail(string cause) => BadFileException.AtByte(offset, cause);

    /// <summary>A reader that stays here, to report faults that come to light only when this part is used.</summary>
    public DracoReader Bookmark() => new(bytes, reserve, execution) { offset = offset };
}
