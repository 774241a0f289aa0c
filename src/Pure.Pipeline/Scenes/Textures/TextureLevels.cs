using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Scenes.Textures;

/// <summary>
/// The images that a texture was given, and what is derived from them on first use. All of it follows from their
/// pixels alone, so a texture from a file and one made of its pictures are equal and draw the same.
/// </summary>
sealed class TextureLevels(PixelSource[] sources) : IEquatable<TextureLevels>
{
    readonly Memo<Mipmaps>[] mipmaps = new Memo<Mipmaps>[(int)TexelKind.Alpha + 1];
    Memo<Picture> picture;
    Memo<ImmutableArray<Picture>> mipLevels;
    Memo<Fingerprint> fingerprint;
    Memo<bool> hasAlpha;
    Memo<ConditionalWeakTable<TextureLevels, TextureLevels>> packings;

    /// <summary>The image at full size, and then any mip levels that came with it.</summary>
    public PixelSource[] Sources => sources;

    public Picture Picture => picture.Get(this, static levels => levels.Sources[0].ToPicture());

    public ImmutableArray<Picture> MipLevels =>
        mipLevels.Get(this, static levels => [.. levels.Sources[1..].Select(source => source.ToPicture())]);

    public Fingerprint Fingerprint => fingerprint.Get(this, static levels => levels.Sources
        .SelectMany(source => source.Strips())
        .Aggregate(default(Fingerprint).And(levels.Sources[0].Width), (print, strip) => Digest(print, strip.Span)));

    public bool HasAlpha => hasAlpha.Get(this, static levels =>
        !levels.Sources[0].IsSurelyOpaque && levels.Sources[0].Strips().Any(strip => AnyAlpha(strip.Span)));

    public Mipmaps Mipmaps(TexelKind kind) =>
        mipmaps[(int)kind].Get(this, kind, static (levels, kind) => new(levels.Sources, kind));

    /// <summary>It is kept for as long as both are, so that its mipmaps are made once.</summary>
    public TextureLevels? WithRedOf(TextureLevels other) =>
        (sources, other.Sources) is ([var rest], [var red]) && (rest.Width, rest.Height) == (red.Width, red.Height)
            ? packings.Get(this, static _ => []).GetValue(other, _ => new([new MergedPixels(red, rest)]))
            : null;

    public bool Equals(TextureLevels? other) => other is not null && sources.Length == other.Sources.Length
        && Enumerable.Range(0, sources.Length).All(level => sources[level].HasPixelsOf(other.Sources[level]));

    public override bool Equals(object? obj) => Equals(obj as TextureLevels);

    public override int GetHashCode()
    {
        Span<Rgba> middle = [default];
        sources[0].Read(new(sources[0].Width / 2, sources[0].Height / 2, 1, 1), middle, stride: 1);
        return HashCode.Combine(sources[0].Width, sources[0].Height, middle[0]);
    }

    [MethodImpl(Kernel)]
    static bool AnyAlpha(ReadOnlySpan<Rgba> pixels) =>
        MemoryMarshal.Cast<Rgba, uint>(pixels).ContainsAnyInRange(0u, 0xFEFF_FFFFu); // Alpha is the highest byte.

    /// <summary>Four quick digests run side by side, since each step of one must wait for the last.</summary>
    [MethodImpl(Kernel)]
    static Fingerprint Digest(Fingerprint print, ReadOnlySpan<Rgba> pixels)
    {
        const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;
        static ulong Step(ulong digest, ulong word) => BitOperations.RotateLeft((digest ^ word) * GoldenRatio, 29);
        var words = MemoryMarshal.Cast<Rgba, ulong>(pixels);
        ulong a = 1, b = 2, c = 3, d = 4;
        for (; words.Length >= 4; words = words[4..])
        {
            a = Step(a, words[0]);
            b = Step(b, words[1]);
            c = Step(c, words[2]);
            d = Step(d, words[3]);
        }

        return print.And(a).And(b).And(c).And(d).AndAll(pixels[(pixels.Length / 8 * 8)..]);
    }
}
