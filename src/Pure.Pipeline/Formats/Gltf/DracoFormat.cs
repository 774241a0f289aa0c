using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

static class DracoFormat
{
    public static ModelFormat Format { get; } =
        new("draco", [".drc"], _ => false, (_, _) => throw new BadFileException("this format cannot be read"));
}
