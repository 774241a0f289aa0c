using System.Numerics;
using static Pure.Pipeline.Lanes;

namespace Pure.Pipeline;

/// <summary>
/// Reads a texture at a batch's points into <see cref="Channel.Texel"/>. Addresses and weights are worked out across
/// lanes; the texels are then fetched point by point, with their four channels in one short vector.
/// </summary>
sealed class TextureSampler(TextureMap map, bool isColor, Execution execution)
{
    readonly Mipmaps mipmaps = map.Texture.Mipmaps(isColor, execution);
    readonly Matrix3x2 transform = map.Transform;
    readonly TextureWrap wrapU = map.WrapU, wrapV = map.WrapV;
    readonly TextureFilter filter = map.Filter;

    /// <summary>Which set of texture coordinates it reads: 0 or 1.</summary>
    public int Set { get; } = map.TexCoordSet == 1 ? 1 : 0;

    [MethodImpl(Kernel)]
    public void Sample(SurfaceBatch batch)
    {
        var (levels, texels) = (mipmaps.Levels, batch[Channel.Texel]);
        Unsafe.SkipInit(out Footprints fine);
        Unsafe.SkipInit(out Footprints coarse);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var (s, t) = (batch[Channel.TexCoords + 2 * Set].Load(i), batch[Channel.TexCoords + 2 * Set + 1].Load(i));
            var u = Fold(MulAdd(s, transform.M11, MulAdd(t, transform.M21, transform.M31)), wrapU);
            var v = Fold(MulAdd(s, transform.M12, MulAdd(t, transform.M22, transform.M32)), wrapV);
            var detail = filter == TextureFilter.Trilinear ? LevelOfDetail(batch, i) : Floats.Zero;
            var blend = detail - detail.Floor();
            Locate(u, v, detail.ToInts(), ref fine);
            bool blends = (blend > 0).Bits() != 0;
            if (blends)
                Locate(u, v, (detail.ToInts() + 1).AtMost(levels.Length - 1), ref coarse);

            for (int lane = 0; lane < Count; lane++)
            {
                var color = fine.Fetch(levels, lane);
                if (blends)
                    color = Lerp(color, coarse.Fetch(levels, lane), blend.At(lane));
                color *= 1 / Texel.Full;
                (texels[i + lane], texels[i + lane + SurfaceBatch.Stride]) = (color.X, color.Y);
                texels[i + lane + 2 * SurfaceBatch.Stride] = color.Z;
                texels[i + lane + 3 * SurfaceBatch.Stride] = color.W;
            }
        }
    }

    [MethodImpl(Inline)]
    public static Vector4 Lerp(Vector4 a, Vector4 b, float t) => Vector4.FusedMultiplyAdd(b - a, new(t), a);

    /// <summary>Brings any number at all into the range from 0 to 1.</summary>
    [MethodImpl(Inline)]
    static Floats Fold(Floats u, TextureWrap wrap) => (wrap switch
    {
        TextureWrap.Repeat => u - u.Floor(),
        TextureWrap.Mirror => (u - (u * 0.5f).Round() * 2).Abs(),
        _ => u,
    }).Clamped(0, 1);

    /// <summary>The logarithm of the longer side of a pixel, measured in texels.</summary>
    [MethodImpl(Inline)]
    Floats LevelOfDetail(SurfaceBatch batch, int i)
    {
        var slopes = Channel.TexSlopes + 4 * Set;
        var across = SquaredTexels(batch[slopes].Load(i), batch[slopes + 2].Load(i));
        var down = SquaredTexels(batch[slopes + 1].Load(i), batch[slopes + 3].Load(i));
        return (across.AtLeast(down).AtLeast(1).Log2() * 0.5f).Clamped(0, mipmaps.Levels.Length - 1);
    }

    [MethodImpl(Inline)]
    Floats SquaredTexels(Floats ds, Floats dt) =>
        (MulAdd(ds, transform.M11, dt * transform.M21) * mipmaps.Width).Squared()
        + (MulAdd(ds, transform.M12, dt * transform.M22) * mipmaps.Height).Squared();

    [MethodImpl(Inline)]
    void Locate(Floats u, Floats v, Ints level, ref Footprints found)
    {
        var shrink = Vector.AsVectorSingle((Of(127) - level) << 23);
        var width = (shrink * mipmaps.Width).Floor().AtLeast(1);
        var height = (shrink * mipmaps.Height).Floor().AtLeast(1);
        var ((left, across), (top, down)) = (Neighbour(u, width, wrapU), Neighbour(v, height, wrapV));
        var (stride, bottom) = (width.ToInts() + 1, (top + 1 < height).Keep(top + 1));
        (found.Top, found.Bottom) = (top.ToInts() * stride + left.ToInts(), bottom.ToInts() * stride + left.ToInts());
        (found.Level, found.Across, found.Down) = (level, across, down);
    }

    /// <summary>The texel before a coordinate, and the weight of the next, which after the last is the first.</summary>
    [MethodImpl(Inline)]
    (Floats Index, Floats Weight) Neighbour(Floats u, Floats size, TextureWrap wrap)
    {
        var position = filter == TextureFilter.Nearest ? (u * size).Floor() : MulAdd(u, size, -0.5f);
        if (wrap != TextureWrap.Repeat || filter == TextureFilter.Nearest)
            position = position.AtLeast(0).AtMost(size - 1);
        var index = position.Floor();
        return (index + (index < 0).Keep(size), position - index);
    }

    /// <summary>For each lane, two pairs of texels of one level and how to blend them.</summary>
    struct Footprints
    {
        public Ints Level, Top, Bottom;
        public Floats Across, Down;

        [MethodImpl(Inline)]
        public readonly Vector4 Fetch(Texel[][] levels, int lane)
        {
            var texels = levels[Level.At(lane)];
            var (top, bottom) = (TexelPair.At(texels, Top.At(lane)), TexelPair.At(texels, Bottom.At(lane)));
            return top.Lerp(bottom, Down.At(lane)).Between(Across.At(lane));
        }
    }
}
