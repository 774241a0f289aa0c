using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

static class ColladaFormat
{
    public static ModelFormat Format { get; } =
        new("collada", [".dae"], _ => false, (_, _) => throw new BadFileException("this format cannot be read"));
}
