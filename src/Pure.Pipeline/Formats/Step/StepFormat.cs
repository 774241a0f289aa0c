using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Step;

static class StepFormat
{
    public static ModelFormat Format { get; } =
        new("step", [".step", ".stp"], _ => false, (_, _) => throw new BadFileException("this format cannot be read"));
}
