using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Stl;

/// <summary>STL, in text or binary. Its normals are ignored, as they say nothing that the corners do not.</summary>
static class StlFormat
{
    public static bool Recognizes(Source source) => BinaryStl.FitsLength(source) || IsText(source);

    public static Model Read(Source source, ReadContext context)
    {
        // Many binary files also start with "solid".
        var nodes = !BinaryStl.FitsLength(source) && source.LooksLikeText()
            ? new TextStl(source.AsText(), context).Read()
            : [new BinaryStl(source, context).Read()];
        return new(FlatScene.Of(nodes) with { Up = Vec3.UnitZ });
    }

    static bool IsText(Source source)
    {
        var cursor = source.HeadCursor();
        return source.LooksLikeText() && cursor.HasMore() && (cursor.Take("solid"u8) || cursor.Take("facet"u8));
    }
}
