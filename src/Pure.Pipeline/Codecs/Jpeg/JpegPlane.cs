using System.Numerics;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Shorts = System.Numerics.Vector<short>;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>The samples of a component, which may be fewer than the pixels.</summary>
/// <param name="component">The component, with all its rows developed.</param>
/// <param name="mostAcross">The most blocks side by side that any component has in an MCU.</param>
/// <param name="mostDown">The most rows of blocks.</param>
sealed class JpegPlane(JpegComponent component, int mostAcross, int mostDown)
{
    const int Margin = JpegComponent.Margin;

    readonly ByteRows samples = component.Samples;
    readonly int across = component.Across, down = component.Down, height = component.Height;

    public void Prefetch(PixelRect area) => samples.Prefetch(
        Margin + area.X * across / mostAcross, area.Y * down / mostDown, area.Width * across / mostAcross,
        area.Height * down / mostDown);

    /// <summary>A level for each of some pixels of a row, and a vector's worth more.</summary>
    /// <param name="x">The first column.</param>
    /// <param name="y">The row.</param>
    /// <param name="count">How many pixels.</param>
    /// <param name="room">Is used if the levels must be worked out.</param>
    [MethodImpl(Inline)]
    public ReadOnlySpan<byte> Levels(int x, int y, int count, Span<byte> room) =>
        across == mostAcross && down == mostDown ? samples.From(y)[(Margin + x)..] : Enlarge(x, y, count, room);

    /// <summary>A sample is nearer to two pixels than the next is, by 3 to 1 (ITU-T T.871, section 9).</summary>
    [MethodImpl(Inline)] static Shorts Blend(Shorts near, Shorts far) => near + near + near + far;

    [MethodImpl(Inline)]
    static Shorts Blend(ReadOnlySpan<byte> near, ReadOnlySpan<byte> far, int index) =>
        Blend(ByteLanes.Widen(near, index), ByteLanes.Widen(far, index));

    [MethodImpl(Kernel)]
    ReadOnlySpan<byte> Enlarge(int x, int y, int count, Span<byte> room)
    {
        int row = y * down / mostDown;
        int nextNearest = 2 * down == mostDown ? Math.Clamp(row + 2 * (y % 2) - 1, 0, height - 1) : row;
        ReadOnlySpan<byte> near = samples.From(row);
        ReadOnlySpan<byte> far = samples.From(nextNearest);
        if (2 * across != mostAcross)
        {
            for (int i = 0; i < count; i++)
            {
                int column = Margin + (x + i) * across / mostAcross;
                room[i] = (byte)((3 * near[column] + far[column] + 2) / 4);
            }

            return room;
        }

        // Each lane makes the two pixels of one sample, as its low and its high byte.
        for (int i = 0, column = Margin + x / 2; i < x % 2 + count; i += 2 * Shorts.Count, column += Shorts.Count)
        {
            var middle = Blend(near, far, column);
            var even = Blend(middle, Blend(near, far, column - 1)) + new Shorts(8) >> 4;
            var odd = Blend(middle, Blend(near, far, column + 1)) + new Shorts(7) >> 4;
            Vector.AsVectorByte(even | odd << 8).CopyTo(room[i..]);
        }

        return room[(x % 2)..];
    }
}
