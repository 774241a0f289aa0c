using System.Buffers.Binary;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Ply;

/// <summary>Reads the data of a PLY file a row at a time. Every type comes out as a double.</summary>
ref struct PlyRows(TextCursor cursor, PlyEncoding encoding, ReadContext context)
{
    readonly GrowableArray<double> items = new();
    TextCursor cursor = cursor;
    PlyProperty[] properties = [];
    double[] numbers = [];
    int[] listStarts = [];
    bool wrapped, warned;

    /// <summary>A number of the current row, by its property's place.</summary>
    public readonly double this[int property] => numbers[property];

    /// <summary>A list of the current row, by its property's place.</summary>
    public readonly ReadOnlySpan<double> List(int property) =>
        items.Span.Slice(listStarts[property], (int)numbers[property]);

    /// <summary>Starts on a table, once it is sure that the file is long enough to hold its rows.</summary>
    public void Start(PlyElement element)
    {
        Resume(element);
        long shortestRow = 0;
        foreach (var property in properties)
            shortestRow += encoding == PlyEncoding.Text ? 2 : SizeOf(property.LengthType ?? property.Type);
        if (shortestRow * element.Count > cursor.Rest.Length + 1L)
        {
            cursor.Skip(cursor.Rest.Length);
            throw Fault($"the file is cut off: its header promises {element.Count} of {Wording.Quote(element.Name)}");
        }
    }

    /// <summary>Goes on with a table from the start of any of its rows.</summary>
    public void Resume(PlyElement element)
    {
        properties = [.. element.Properties];
        numbers = new double[properties.Length];
        listStarts = new int[properties.Length];
    }

    [MethodImpl(Kernel)]
    public void Next()
    {
        if (encoding == PlyEncoding.Text)
            StartLine();
        items.Count = 0;
        for (int place = 0; place < properties.Length; place++)
        {
            var property = properties[place];
            double number = Read(property.LengthType ?? property.Type);
            numbers[place] = number;
            if (property.LengthType is null)
                continue;
            if (!(number >= 0 && number == (int)number))
                throw Fault(FormattableString.Invariant($"a list cannot have {number} entries"));
            listStarts[place] = items.Count;
            for (int left = (int)number; left > 0; left--)
                items.Add(Read(property.Type));
        }

        if (encoding == PlyEncoding.Text && cursor.HasMoreOnLine())
            SkipExtraValues();
    }

    /// <summary>
    /// Reads at once as many rows as it can that are just three little-endian indices below a count, as nearly all
    /// those of a scan are, and gives their number.
    /// </summary>
    [MethodImpl(Kernel)]
    public int TakeTriangles(Span<int> indices, int vertices)
    {
        const int RowLength = 13;
        if (encoding != PlyEncoding.LittleEndian
            || properties is not [{ LengthType: PlyType.UInt8, Type: PlyType.Int32 or PlyType.UInt32 }])
        {
            return 0;
        }

        int count = 0;
        for (var row = cursor.Rest; row is [3, ..] && row.Length >= RowLength && !indices.IsEmpty; count++)
        {
            uint highest = 0;
            for (int i = 0; i < 3; i++)
            {
                indices[i] = BinaryPrimitives.ReadInt32LittleEndian(row[(1 + 4 * i)..]);
                highest = Math.Max(highest, (uint)indices[i]);
            }

            if (highest >= vertices)
                break;
            indices = indices[3..];
            row = row[RowLength..];
        }

        cursor.Skip(count * RowLength);
        return count;
    }

    public void Finish()
    {
        if (cursor.HasMore())
            context.Warn("ignored data after the last element that the header counts");
    }

    public readonly BadFileException Fault(string cause) =>
        encoding == PlyEncoding.Text ? cursor.Fault(cause) : BadFileException.AtByte(cursor.Offset, cause);

    public static int SizeOf(PlyType type) => ((ReadOnlySpan<byte>)[1, 1, 2, 2, 4, 4, 8, 8, 4, 8])[(int)type];

    void StartLine()
    {
        cursor.HasMore();
        wrapped = false;
    }

    void SkipExtraValues()
    {
        if (wrapped)
            throw Fault("the values here or on the line before do not fit the properties in the header");
        if (!warned)
            context.Warn("ignored values that the header has no property for");
        warned = true;
        cursor.SkipLine();
    }

    [MethodImpl(Kernel)]
    double ReadText()
    {
        wrapped |= !cursor.HasMoreOnLine();
        cursor.HasMore();
        return cursor.Number();
    }

    [MethodImpl(Kernel)]
    double Read(PlyType type)
    {
        if (encoding == PlyEncoding.Text)
            return ReadText();
        var rest = cursor.Rest;
        int size = SizeOf(type);
        if (rest.Length < size)
            throw Fault("the file is cut off");
        cursor.Skip(size);
        ulong bits = size switch
        {
            1 => rest[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(rest),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(rest),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(rest),
        };
        if (encoding == PlyEncoding.BigEndian)
            bits = BinaryPrimitives.ReverseEndianness(bits) >> 64 - 8 * size;
        return type switch
        {
            PlyType.Float32 => BitConverter.UInt32BitsToSingle((uint)bits),
            PlyType.Float64 => BitConverter.UInt64BitsToDouble(bits),
            PlyType.Int8 => (sbyte)bits,
            PlyType.Int16 => (short)bits,
            PlyType.Int32 => (int)bits,
            _ => (double)(long)bits,
        };
    }
}
