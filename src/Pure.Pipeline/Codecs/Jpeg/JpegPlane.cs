using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Shorts = System.Numerics.Vector<short>;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>The samples of a component, which may be fewer than the pixels.</summary>
/// <param name="component">The component, with all its rows developed.</param>
/// <param name="mostAcross">The most blocks side by side that any component has in an MCU.</param>
/// <param name="mostDown">The most rows of blocks.</param>
sealed class JpegPlane(JpegComponent component, int mostAcross, int mostDown)
{
    /// <summary>Levels are worked out for blocks of up to this size, which takes so much room.</summary>
    public const int BlockColumns = 256, BlockRows = 16, Room = (BlockColumns + 6) * BlockRows + 4 * ByteRows.Slack;

    const int Margin = JpegComponent.Margin;

    readonly ByteRows samples = component.Samples;
    readonly int across = component.Across, down = component.Down, height = component.Height;

    /// <summary>Blending reads one more sample on each side.</summary>
    public void Prefetch(PixelRect area) => samples.Prefetch(
        Margin + area.X * across / mostAcross - 1, Math.Max(0, area.Y * down / mostDown - 1),
        area.Width * across / mostAcross + Shorts.Count, area.Height * down / mostDown + 2);

    /// <summary>A level for each pixel of a block, and a vector's worth more after each row.</summary>
    /// <param name="block">Some pixels within one of the runs of <see cref="BlockRows"/> rows.</param>
    /// <param name="room">Is used if the levels must be worked out.</param>
    public LevelRows Levels(PixelRect block, Span<byte> room)
    {
        if (across == mostAcross && down == mostDown)
            return new(samples.From(block.Y)[(Margin + block.X)..], samples.Stride);
        if (2 * across == mostAcross)
            return Double(block, room);
        for (int y = 0; y < block.Height; y++)
            Repeat(block.X, block.Y + y, room.Slice(y * BlockColumns, block.Width));
        return new(room, BlockColumns);
    }

    /// <summary>A sample is nearer to two pixels than the next is, by 3 to 1 (ITU-T T.871, section 9).</summary>
    [MethodImpl(Inline)] static Shorts Blend(Shorts near, Shorts far) => near + near + near + far;

    /// <summary>The two rows of samples that a row of pixels is blended from.</summary>
    [MethodImpl(Inline)]
    (int Near, int Far) RowsFor(int y) => 2 * down == mostDown
        ? (y >> 1, Math.Clamp((y >> 1) + 2 * (y & 1) - 1, 0, height - 1))
        : (y * down / mostDown, y * down / mostDown);

    [MethodImpl(Kernel)]
    void Repeat(int x, int y, Span<byte> levels)
    {
        var rows = RowsFor(y);
        ReadOnlySpan<byte> near = samples.From(rows.Near), far = samples.From(rows.Far);
        for (int i = 0; i < levels.Length; i++)
        {
            int column = Margin + (x + i) * across / mostAcross;
            levels[i] = (byte)((3 * near[column] + far[column] + 2) / 4);
        }
    }

    /// <summary>Blends down, row by row, and then across, in one run over all the rows.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    LevelRows Double(PixelRect block, Span<byte> room)
    {
        Span<short> stack = stackalloc short[Room / 2];
        var blended = Scratch.Over(stack);

        // A row takes its samples and one more on each side.
        int first = Margin + block.X / 2 - 1, length = (block.X % 2 + block.Width + 1) / 2 + 2;
        for (int y = 0; y < block.Height; y++)
        {
            var rows = RowsFor(block.Y + y);
            ReadOnlySpan<byte> near = samples.From(rows.Near), far = samples.From(rows.Far);
            var row = blended.From(y * length);
            for (int i = 0; i < length; i += Shorts.Count)
                row.Store(i, Blend(ByteLanes.Widen(near, first + i), ByteLanes.Widen(far, first + i)));
        }

        // Each lane makes the two pixels of one sample, as its low and its high byte.
        var pairs = MemoryMarshal.Cast<byte, Shorts>(room)[..((block.Height * length - 1) / Shorts.Count + 1)];
        for (int i = 0; i < pairs.Length; i++)
        {
            var at = blended.From(i * Shorts.Count);
            var middle = at.Load(1);
            var even = Blend(middle, at.Load(0)) + new Shorts(8) >> 4;
            var odd = Blend(middle, at.Load(2)) + new Shorts(7) >> 4;
            pairs[i] = even | odd << 8;
        }

        return new(room[(block.X % 2)..], 2 * length);
    }
}

/// <summary>Rows of levels that start a stride apart.</summary>
[method: MethodImpl(Inline)]
readonly ref struct LevelRows(ReadOnlySpan<byte> levels, int stride)
{
    readonly ReadOnlySpan<byte> levels = levels;

    [MethodImpl(Inline)] public ReadOnlySpan<byte> From(int y) => levels[(y * stride)..];
}
