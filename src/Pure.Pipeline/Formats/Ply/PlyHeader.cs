using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Ply;

enum PlyEncoding { Text, LittleEndian, BigEndian }

enum PlyType { Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Float32, Float64 }

/// <summary>A number, or a list of them if it has a type for its length. The name is in lower case.</summary>
sealed record PlyProperty(string Name, PlyType Type, PlyType? LengthType);

/// <summary>A table: so many rows, each with these properties.</summary>
sealed record PlyElement(string Name, int Count, List<PlyProperty> Properties)
{
    /// <summary>The place of the first number with one of the names, or −1.</summary>
    public int Number(params string[] names) => Find(names, list: false);

    /// <summary>The place of the first list with one of the names, or −1.</summary>
    public int List(params string[] names) => Find(names, list: true);

    int Find(string[] names, bool list) =>
        Properties.FindIndex(property =>
            property.LengthType.HasValue == list && Array.IndexOf(names, property.Name) >= 0);
}

/// <summary>What a PLY file says about its data.</summary>
sealed class PlyHeader
{
    public PlyEncoding Encoding { get; private set; }

    public List<PlyElement> Elements { get; } = [];

    public List<string> TextureFiles { get; } = [];

    /// <summary>Reads the header and leaves the cursor at the first byte of data.</summary>
    public static PlyHeader Read(ref TextCursor cursor, ReadContext context)
    {
        if (!cursor.HasMore() || !cursor.Take("ply"u8))
            throw cursor.Expected("'ply'");

        // Binary data may well start with a line feed, so only the first line can show how lines end.
        cursor.HasMoreOnLine();
        bool endsInReturn = cursor.Next == '\r' && !cursor.Rest.StartsWith("\r\n"u8);
        var header = new PlyHeader();
        for (string keyword; (keyword = cursor.HasMore() ? cursor.Keyword() : "") != "end_header"; cursor.SkipLine())
            header.ReadLine(keyword, ref cursor, context);
        cursor.HasMoreOnLine();
        cursor.Skip(!endsInReturn && cursor.Rest.StartsWith("\r\n"u8) ? 1 : 0);
        cursor.SkipLine();
        return header;
    }

    static PlyType ReadType(ref TextCursor cursor)
    {
        var before = cursor;
        return cursor.Keyword() switch
        {
            "char" or "int8" => PlyType.Int8,
            "uchar" or "uint8" => PlyType.UInt8,
            "short" or "int16" => PlyType.Int16,
            "ushort" or "uint16" => PlyType.UInt16,
            "int" or "int32" => PlyType.Int32,
            "uint" or "uint32" => PlyType.UInt32,
            "int64" => PlyType.Int64,
            "uint64" => PlyType.UInt64,
            "float" or "float32" => PlyType.Float32,
            "double" or "float64" => PlyType.Float64,
            _ => throw before.Expected("a type such as 'float'"),
        };
    }

    void ReadLine(string keyword, ref TextCursor cursor, ReadContext context)
    {
        switch (keyword)
        {
            case "format":
                Encoding = cursor.Keyword() switch
                {
                    "ascii" => PlyEncoding.Text,
                    "binary_little_endian" => PlyEncoding.LittleEndian,
                    "binary_big_endian" => PlyEncoding.BigEndian,
                    var other => throw cursor.Fault($"there is no PLY format {Wording.Quote(other)}"),
                };
                break;
            case "element":
                Elements.Add(new(cursor.Keyword(), cursor.Natural("a count below 2 billion"), []));
                break;
            case "property" when Elements.Count > 0:
                PlyType? lengthType = cursor.Take("list"u8) ? ReadType(ref cursor) : null;
                var type = ReadType(ref cursor);
                Elements[^1].Properties.Add(new(cursor.Keyword(), type, lengthType));
                break;
            case "comment" when cursor.Take("texturefile"u8):
                TextureFiles.Add(cursor.RestOfLine());
                break;
            case "comment" or "obj_info":
                break;
            case "":
                throw cursor.Expected("'end_header'");
            case [>= 'a' and <= 'z', ..] when keyword != "property":
                context.Warn($"ignored the header line that starts with {Wording.Quote(keyword)}");
                break;
            default:
                throw cursor.Fault($"expected 'element' or 'end_header' but found {Wording.Quote(keyword)}");
        }
    }
}
