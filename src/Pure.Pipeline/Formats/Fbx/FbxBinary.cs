using System.Buffers.Binary;
using System.Text;
using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>
/// Reads the records of a binary file. Each gives its end, its number of values, their length and its name; then come
/// the values, each after a letter for its type, and the records within. Arrays are passed over and fetched last.
/// </summary>
sealed class FbxBinary(Source source, Budget budget, CancellationToken cancellation)
{
    const int HeaderLength = 27, WindowLength = 16 * 1024, FirstWideVersion = 7500;

    readonly bool isBigEndian = IsBigEndian(source);
    readonly int offsetSize = VersionOf(source) >= FirstWideVersion ? 8 : 4;
    readonly List<(FbxValue[] Values, int Index, FbxArray Array)> arrays = [];
    readonly byte[] window = new byte[WindowLength];
    long at = HeaderLength, windowStart, windowEnd;

    public static bool Recognizes(Source source) => source.Head.StartsWith("Kaydara FBX Binary"u8);

    public static int VersionOf(Source source) =>
        source.Length < HeaderLength ? throw BadFileException.AtByte(source.Length, "the file is cut off")
        : source.Head[20] != 0 ? throw BadFileException.AtByte(20, "the file is damaged, as by saving it as text")
        : IsBigEndian(source) ? BinaryPrimitives.ReadInt32BigEndian(source.Head[23..])
        : BinaryPrimitives.ReadInt32LittleEndian(source.Head[23..]);

    public static FbxRecord Read(Source source, Budget budget, ReadContext context)
    {
        var reader = new FbxBinary(source, budget, context.Execution.Cancellation);
        var root = FbxRecord.Empty;
        while (reader.ReadRecord(source.Length, 0) is { } record)
            root.Children.Add(record);
        reader.FetchArrays(context.Execution);
        return root;
    }

    static bool IsBigEndian(Source source) => source.Head[22] == 1;

    /// <summary>A binary file says "Cube\0\x01Model" where a text file says "Model::Cube".</summary>
    static string ToText(ReadOnlySpan<byte> bytes) => bytes.IndexOf("\0\u0001"u8) is >= 0 and var mark
        ? $"{TextEncoding.ToText(bytes[(mark + 2)..])}::{TextEncoding.ToText(bytes[..mark])}"
        : TextEncoding.ToText(bytes);

    /// <summary>Gives null for the record of zeros that ends a list.</summary>
    FbxRecord? ReadRecord(long limit, int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        long start = at;
        long end = Integer(offsetSize);
        long count = Integer(offsetSize);
        Integer(offsetSize);
        string name = Encoding.Latin1.GetString(Take(Take(1)[0]));
        if (end == 0)
            return null;
        if (end > source.Length && depth == 0)
            throw BadFileException.AtByte(start, $"the file is cut off within the record {Wording.Quote(name)}");
        if (end < at || end > limit || count < 0 || count > Math.Min((end - at) / 2, Array.MaxLength))
            throw BadFileException.AtByte(start, $"the record {Wording.Quote(name)} has an impossible length");
        if (depth > FbxRecord.DeepestNesting)
            throw BadFileException.AtByte(start, "the records nest too deep");

        var record = new FbxRecord(name, new FbxValue[count], start, isText: false);
        for (int index = 0; index < count; index++)
            record.Values[index] = ReadValue(record, index);
        if (at > end)
            throw record.Fault($"the values of {Wording.Quote(name)} run past its end");
        while (at < end && ReadRecord(end, depth + 1) is { } child)
            record.Children.Add(child);
        at = end;
        return record;
    }

    FbxValue ReadValue(FbxRecord record, int index)
    {
        char type = (char)Take(1)[0];
        switch (type)
        {
            // Besides truth values, version 6100 keeps the letters of its animation keys in these.
            case 'C':
                byte code = Take(1)[0];
                return code > 1 ? FbxValue.Of(((char)code).ToString()) : FbxValue.OfWhole(code);
            case 'B' or 'Z':
                return FbxValue.OfWhole(Take(1)[0]);
            case 'Y':
                return FbxValue.OfWhole((short)Integer(2));
            case 'I':
                return FbxValue.OfWhole((int)Integer(4));
            case 'L':
                return FbxValue.OfWhole(Integer(8));
            case 'F':
                return FbxValue.OfReal(BitConverter.Int32BitsToSingle((int)Integer(4)));
            case 'D':
                return FbxValue.OfReal(BitConverter.Int64BitsToDouble(Integer(8)));
            case 'S' or 'R':
                var bytes = Bytes(Integer(4));
                return FbxValue.Of(type == 'R' || record.Is("Content") ? bytes : ToText(bytes));
            case 'b' or 'c' or 'i' or 'l' or 'f' or 'd':
                NoteArray(record, index, type);
                return default;
            default:
                throw BadFileException.AtByte(at - 1, $"a value of {Wording.Quote(record.Name)} has no known type");
        }
    }

    void NoteArray(FbxRecord record, int index, char type)
    {
        long count = Integer(4);
        bool isDeflated = Integer(4) != 0;
        long length = Integer(4);
        var array = new FbxArray(type, count, isDeflated, isBigEndian, at, length);
        Skip(length);
        if (isDeflated)
            budget.Spend(array.UnpackedLength);
        array.CheckLength();
        if (record.Name is not ("Edges" or "NormalsW" or "Tangents" or "TangentsW" or "Binormals" or "BinormalsW"))
            arrays.Add((record.Values, index, array));
    }

    void FetchArrays(Execution execution)
    {
        // The longest go first, so that no thread is left with one at the end.
        var queue = arrays.OrderByDescending(each => each.Array.UnpackedLength).ToArray();
        var fetched = execution.Map(queue.Length, next => queue[next].Array.Fetch(source));
        foreach (var ((values, index, array), numbers) in queue.Zip(fetched))
            values[index] = FbxValue.Of(numbers ?? throw array.Fault("a compressed array is damaged"));
    }

    /// <summary>With no sign, unless it has all eight bytes.</summary>
    long Integer(int size)
    {
        var bytes = Take(size);
        long value = 0;
        for (int i = 0; i < size; i++)
            value = value << 8 | bytes[isBigEndian ? i : size - 1 - i];
        return value;
    }

    byte[] Bytes(long length)
    {
        if (length <= WindowLength)
            return Take((int)length).ToArray();
        Skip(length);
        var bytes = length <= Array.MaxLength ? new byte[length] : throw BadFileException.ListTooLong();
        source.Read(at - length, bytes);
        return bytes;
    }

    ReadOnlySpan<byte> Take(int length)
    {
        long start = at;
        Skip(length);
        if (start < windowStart || at > windowEnd)
        {
            windowStart = start;
            windowEnd = Math.Min(source.Length, start + WindowLength);
            source.Read(start, window.AsSpan(0, (int)(windowEnd - start)));
        }

        return window.AsSpan((int)(start - windowStart), length);
    }

    void Skip(long length) =>
        at += length <= source.Length - at ? length : throw BadFileException.AtByte(at, "the file is cut off");
}
