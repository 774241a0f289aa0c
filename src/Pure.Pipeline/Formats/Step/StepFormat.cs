using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Formats.Step.Part21;

namespace Pure.Pipeline.Internal.Formats.Step;

/// <summary>
/// STEP, as AP203, AP214 and AP242 write it. <c>Part21/</c> knows its syntax, <c>Shapes/</c> turns its entities into
/// the faces that <c>Solids/</c> meshes, and this folder arranges and colours them. The scene is in millimetres, with
/// Z up.
/// </summary>
static class StepFormat
{
    public static ModelFormat Format { get; } = new("step", [".step", ".stp", ".stpz"], Recognizes, Read);

    static bool Recognizes(Source source) =>
        new CompactText(source.TextHead, CancellationToken.None) is { Statements: [var first, ..] } text
        && Ascii.Equals(text.Bytes.AsSpan(first.Start..first.End), "ISO-10303-21");

    static Model Read(Source source, ReadContext context)
    {
        if (!Recognizes(source))
            throw BadFileException.AtLine(1, "a STEP file must start with 'ISO-10303-21;'");
        var file = new ExchangeFile(source.AsText(), context);
        return new(new SceneBuilder(file, context).Build()) { MetresPerUnit = 0.001 };
    }
}
