using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>One of the four numbers of a texel.</summary>
enum Component { Red, Green, Blue, Alpha }

/// <summary>A channel that is one component of a texel, times a factor, plus an offset.</summary>
readonly record struct Parameter(Channel Channel, Component Component, float Factor, float Offset = 0)
{
    public static Parameter[] Rgb(Channel first, Color color) =>
    [
        new(first, Component.Red, color.R),
        new(first + 1, Component.Green, color.G),
        new(first + 2, Component.Blue, color.B),
    ];

    public static Parameter Constant(Channel channel, double value) => new(channel, Component.Red, (float)value);

    /// <summary>Fills the channel from <see cref="Channel.Texel"/>.</summary>
    [MethodImpl(Inline)]
    public void ReadTexels(SurfaceBatch batch)
    {
        var texels = batch[Channel.Texel + (int)Component];
        for (int i = 0; i < batch.Count; i += Lanes.Count)
            batch[Channel].Store(i, Lanes.MulAdd(texels.Load(i), Factor, Offset));
    }
}
