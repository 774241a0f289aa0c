using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>A texture statement of an MTL file: options, and then a file's name.</summary>
sealed record MtlMap
{
    public string File { get; init; } = "";

    public double BumpScale { get; init; } = 1;

    Vector2 Scale { get; init; } = Vector2.One;

    Vector2 Offset { get; init; }

    bool Clamps { get; init; }

    public static MtlMap Read(ref TextCursor cursor, ReadContext context)
    {
        var map = new MtlMap();
        for (var ahead = cursor; map.WithOption(ref ahead, context) is { } changed; cursor = ahead)
            map = changed;
        return map with { File = cursor.RestOfLine() };
    }

    /// <summary>The file's name, less what follows it if that is a comment or a misplaced option.</summary>
    public string FileIn(ReadContext context)
    {
        string shorter = MtlEntry.WithoutComment(File).Split(" -bm ")[0];
        return shorter != File && !context.HasAsset(File) && context.HasAsset(shorter) ? shorter : File;
    }

    /// <summary>The images that it needs: one, or one for each tile.</summary>
    public IEnumerable<string> FilesIn(ReadContext context) =>
        UdimTiles.FilesOf(FileIn(context), context) is { Count: > 0 } tiles ? tiles.Values : [FileIn(context)];

    public TextureMap? Load(ReadContext context)
    {
        if (UdimTiles.FilesOf(FileIn(context), context) is not { Count: > 0 } files)
            return context.LoadTexture(FileIn(context)) is { } texture ? Over(texture) : null;
        return UdimTiles.Join(files, context) is { } tiles
            ? (this with { Scale = Scale / tiles.Squares, Offset = Offset / tiles.Squares }).Over(tiles.Texture)
            : null;
    }

    TextureMap Over(Texture texture) => new(texture)
    {
        WrapU = Clamps ? TextureWrap.Clamp : TextureWrap.Repeat,
        WrapV = Clamps ? TextureWrap.Clamp : TextureWrap.Repeat,

        // The options apply to a v that runs up the image, and ours runs down.
        Transform = new(Scale.X, 0, 0, Scale.Y, Offset.X, 1 - Scale.Y - Offset.Y),
    };

    static Vector2 ReadUpToThree(ref TextCursor cursor, float usual)
    {
        Span<float> values = [usual, usual, usual];
        for (int i = 0; i < values.Length; i++)
        {
            // The last word is the file's name, even if it looks like a number.
            var ahead = cursor;
            if (!ahead.TryNumber(out double value) || !float.IsFinite((float)value) || !ahead.HasMoreOnLine())
                break;
            values[i] = (float)value;
            cursor = ahead;
        }

        return new(values[0], values[1]);
    }

    MtlMap? WithOption(ref TextCursor cursor, ReadContext context)
    {
        string option = cursor.Keyword();
        switch (option)
        {
            case "-s":
                return this with { Scale = ReadUpToThree(ref cursor, 1) };
            case "-o":
                return this with { Offset = ReadUpToThree(ref cursor, 0) };
            case "-bm":
                return this with { BumpScale = ReadUpToThree(ref cursor, 1).X };
            case "-clamp":
                return this with { Clamps = cursor.Keyword() == "on" };
            case "-mm":
                return Without(option, ReadUpToThree(ref cursor, 1) == Vector2.UnitY, context);
            case "-t" or "-boost":
                return Without(option, ReadUpToThree(ref cursor, 0) == Vector2.Zero, context);
            case "-blendu" or "-blendv":
                return Without(option, cursor.Keyword() == "on", context);
            case "-cc":
                return Without(option, cursor.Keyword() == "off", context);
            case "-imfchan":
                return Without(option, cursor.Keyword() is "l" or "m", context);
            case "-colorspace":
                return Without(option, cursor.Keyword() == "srgb", context);
            case "-texres" or "-type":
                cursor.Word();
                return Without(option, isDefault: false, context);
            default:
                return null;
        }
    }

    MtlMap Without(string option, bool isDefault, ReadContext context)
    {
        if (!isDefault)
            context.Warn($"ignored the texture option '{option}'");
        return this;
    }
}
