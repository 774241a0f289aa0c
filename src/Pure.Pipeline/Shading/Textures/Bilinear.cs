using Pure.Pipeline.Internal.Scenes.Textures;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Textures;

/// <summary>
/// The value at a point within a square of four texels, for a run of probes whose squares have just been fetched. The
/// next run's come from memory meanwhile.
/// </summary>
static class Bilinear
{
    /// <summary>Colours are blended as light, not as codes.</summary>
    [MethodImpl(Kernel)]
    public static void OfColors(ProbeList list, ProbeRun run, ProbeRun next, ScratchVectors found)
    {
        for (int i = 0; i < run.Count; i += Count)
        {
            next.Prefetch(i);
            ref readonly var square = ref list.Squares[i / Count];
            if (square.IsFlat)
            {
                found.Store(i, TexelFormat.Decode(square.UpperLeft, isColor: true));
                continue;
            }

            var probe = list[run.First + i];
            for (int channel = 0; channel < 3; channel++)
            {
                found.Axis(channel).Store(i, Blend(
                    TexelFormat.Decode(square.UpperLeft, channel, true),
                    TexelFormat.Decode(square.UpperRight, channel, true),
                    TexelFormat.Decode(square.LowerLeft, channel, true),
                    TexelFormat.Decode(square.LowerRight, channel, true), probe));
            }
        }
    }

    [MethodImpl(Kernel)]
    public static void OfNumbers(ProbeList list, ProbeRun run, ProbeRun next, ScratchVectors found)
    {
        for (int i = 0; i < run.Count; i += Count)
        {
            next.Prefetch(i);
            ref readonly var square = ref list.Squares[i / Count];
            var probe = list[run.First + i];
            found.Store(i, new(Number(square, 0, probe), Number(square, 1, probe), Number(square, 2, probe)));
        }
    }

    /// <summary>Numbers are blended where they lie in their words, and brought to scale just once.</summary>
    [MethodImpl(Inline)]
    static Floats Number(in Texels square, int channel, in Probe probe) => TexelFormat.UnitInPlace(channel) * Blend(
        TexelFormat.InPlace(square.UpperLeft, channel), TexelFormat.InPlace(square.UpperRight, channel),
        TexelFormat.InPlace(square.LowerLeft, channel), TexelFormat.InPlace(square.LowerRight, channel), probe);

    [MethodImpl(Inline)]
    static Floats Blend(Floats upperLeft, Floats upperRight, Floats lowerLeft, Floats lowerRight, in Probe probe) =>
        upperLeft.Lerp(upperRight, probe.Across).Lerp(lowerLeft.Lerp(lowerRight, probe.Across), probe.Down);
}
