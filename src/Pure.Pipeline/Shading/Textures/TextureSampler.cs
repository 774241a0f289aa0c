using System.Numerics;
using Pure.Pipeline.Internal.Scenes.Textures;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Textures;

/// <summary>Reads a texture at a batch's points into <see cref="Channel.Texel"/>.</summary>
sealed class TextureSampler(TextureMap map, bool isColor, Execution execution)
{
    readonly Mipmaps mipmaps = map.Texture.Mipmaps(isColor, execution);
    readonly Matrix3x2 transform = map.Transform;
    readonly TextureWrap wrapU = map.WrapU, wrapV = map.WrapV;
    readonly TextureFilter filter = map.Filter;

    /// <summary>Which set of texture coordinates it reads: 0, 1 or 2.</summary>
    public int Set { get; } = map.TexCoordSet is 1 or 2 ? map.TexCoordSet : 0;

    public void Sample(SurfaceBatch batch)
    {
        Locate(batch);
        Aim(batch, 0);
        Read(batch, isBlended: false);
        if (filter == TextureFilter.Trilinear && Aim(batch, 1))
            Read(batch, isBlended: true);
    }

    /// <summary>Fills <see cref="Channel.TexPosition"/>.</summary>
    [MethodImpl(Kernel)]
    void Locate(SurfaceBatch batch)
    {
        var coordinates = Channel.TexCoords + 2 * Set;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var (s, t) = (batch[coordinates].Load(i), batch[coordinates + 1].Load(i));
            batch.Triple(Channel.TexPosition).Store(i, new(
                Fold(MulAdd(s, transform.M11, MulAdd(t, transform.M21, transform.M31)), wrapU),
                Fold(MulAdd(s, transform.M12, MulAdd(t, transform.M22, transform.M32)), wrapV),
                filter == TextureFilter.Trilinear ? LevelOfDetail(batch, i) : Floats.Zero));
        }
    }

    /// <summary>
    /// Fills <see cref="Channel.TexFootprint"/> for the finer level or the next, and prefetches the texels.
    /// Returns whether any point needs them.
    /// </summary>
    [MethodImpl(Kernel)]
    bool Aim(SurfaceBatch batch, int levelsDown)
    {
        bool isNeeded = false;
        for (int i = 0; i < batch.Count; i += Count)
        {
            if (levelsDown > 0 && (CoarseShare(batch, i) > 0).Bits() == 0)
                continue;
            var place = batch.Triple(Channel.TexPosition)[i];
            var level = (place.Z.ToInts() + levelsDown).AtMost(mipmaps.LastLevel);
            var shrink = Vector.AsVectorSingle((Of(127) - level) << 23);
            var width = (shrink * mipmaps.Width).Floor().AtLeast(1);
            var height = (shrink * mipmaps.Height).Floor().AtLeast(1);
            var ((left, across), (top, down)) = (Neighbour(place.X, width, wrapU), Neighbour(place.Y, height, wrapV));
            var (start, stride) = (Shuffles.LookUp(mipmaps.Starts, level) + left.ToInts(), width.ToInts() + 1);
            var upper = start + top.ToInts() * stride;
            var lower = start + (top + 1 < height).Keep(top + 1).ToInts() * stride;
            batch[Channel.TexFootprint].Store(i, Vector.AsVectorSingle(upper));
            batch.Triple(Channel.TexFootprint + 1).Store(i, new(Vector.AsVectorSingle(lower), across, down));
            Texels.Prefetch(mipmaps.Texels, upper);
            Texels.Prefetch(mipmaps.Texels, lower);
            isNeeded = true;
        }

        return isNeeded;
    }

    [MethodImpl(Kernel)]
    void Read(SurfaceBatch batch, bool isBlended)
    {
        var texels = mipmaps.Texels;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var share = CoarseShare(batch, i);
            if (isBlended && (share > 0).Bits() == 0)
                continue;
            var across = batch[Channel.TexFootprint + 2].Load(i);
            var upper = Texels.Between(texels, Vector.AsVectorInt32(batch[Channel.TexFootprint].Load(i)), across);
            var lower = Texels.Between(texels, Vector.AsVectorInt32(batch[Channel.TexFootprint + 1].Load(i)), across);
            var found = upper.Lerp(lower, batch[Channel.TexFootprint + 3].Load(i));
            var (rgb, alpha) = (batch.Triple(Channel.Texel), batch[Channel.Texel + 3]);
            rgb.Store(i, isBlended ? rgb[i].Lerp(found.Rgb, share) : found.Rgb);
            alpha.Store(i, isBlended ? alpha.Load(i).Lerp(found.Alpha, share) : found.Alpha);
        }
    }

    [MethodImpl(Inline)]
    static Floats CoarseShare(SurfaceBatch batch, int i)
    {
        var detail = batch[Channel.TexPosition + 2].Load(i);
        return detail - detail.Floor();
    }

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
        return (across.AtLeast(down).AtLeast(1).Log2() * 0.5f).Clamped(0, mipmaps.LastLevel);
    }

    [MethodImpl(Inline)]
    Floats SquaredTexels(Floats ds, Floats dt) =>
        (MulAdd(ds, transform.M11, dt * transform.M21) * mipmaps.Width).Squared()
        + (MulAdd(ds, transform.M12, dt * transform.M22) * mipmaps.Height).Squared();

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
}
