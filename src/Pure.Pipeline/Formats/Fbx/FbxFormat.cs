using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

static class FbxFormat
{
    public static ModelFormat Format { get; } =
        new("fbx", [".fbx"], _ => false, (_, _) => throw new BadFileException("this format cannot be read"));
}
