namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>An even grid over a cube that holds all of an attribute's values.</summary>
sealed record Quantization(float[] Origin, float Step)
{
    public static Quantization Read(DracoReader reader, int components)
    {
        float[] origin = [.. Enumerable.Range(0, components).Select(_ => reader.Float())];
        float side = reader.Float();
        return new(origin, side / ((1L << ReadBits(reader, least: 1)) - 1));
    }

    /// <summary>The grid on the square from −1 to 1, which has a line through the middle.</summary>
    public static Quantization ReadOctahedral(DracoReader reader) =>
        new([-1, -1], 2f / ((1L << ReadBits(reader, least: 2)) - 2));

    /// <summary>For values that are whole numbers already.</summary>
    public static Quantization None(int components) => new(new float[components], 1);

    public float ValueOf(int level, int component) => level * Step + Origin[component];

    static int ReadBits(DracoReader reader, int least) => reader.Byte() is var bits && bits >= least && bits <= 31
        ? bits
        : throw reader.Fail($"values cannot be quantised to {bits} bits");
}
