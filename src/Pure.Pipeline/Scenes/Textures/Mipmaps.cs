using System.Numerics;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Scenes.Textures;

/// <summary>A picture in linear light, and then at half the size again and again, down to a single texel.</summary>
sealed class Mipmaps
{
    const int RowsPerJob = 64;

    public Mipmaps(Picture picture, bool isColor, Execution execution)
    {
        (Width, Height) = (picture.Width, picture.Height);
        LastLevel = Math.Min(BitOperations.Log2((uint)Math.Max(Width, Height)), Starts.Length - 1);
        for (int level = 0; level <= LastLevel; level++)
            Starts[level] = (Side(Width, level) + 1) * Side(Height, level);
        Texels = GC.AllocateUninitializedArray<Texel>(PrefixSum.Exclusive(Starts));
        ulong[] linear = [.. Enumerable.Range(0, 256).Select(code =>
            (ulong)MathF.Round((isColor ? Srgb.Decode((byte)code) : code / 255f) * Texel.Full))];
        for (int level = 0; level <= LastLevel; level++)
        {
            execution.ForRanges(Side(Height, level), RowsPerJob, (first, end) =>
            {
                if (level == 0)
                    Decode(picture, linear, first, end);
                else
                    Reduce(level, first, end);
                for (int y = first, stride = Side(Width, level) + 1; y < end; y++)
                    Level(level)[(y + 1) * stride - 1] = Level(level)[y * stride];
            });
        }
    }

    public int Width { get; }

    public int Height { get; }

    public int LastLevel { get; }

    /// <summary>
    /// The texels of each level, row by row. A row ends with its first texel again, so each has a right neighbour.
    /// </summary>
    public Texel[] Texels { get; }

    /// <summary>Where each level begins. These are enough for a side of 65,535 texels.</summary>
    public int[] Starts { get; } = new int[Lanes.Most];

    Span<Texel> Level(int level) => Texels.AsSpan(Starts[level]);

    static int Side(int full, int level) => Math.Max(1, full >> level);

    /// <summary>How much of a texel of the next level each of the three from twice its index on makes up.</summary>
    [MethodImpl(Inline)]
    static float Share(int side, int index, int tap) =>
        side == 1 ? 1
        : side % 2 == 0 ? 0.5f
        : (tap == 0 ? side / 2 - index : tap == 1 ? side / 2 : index + 1) / (float)side;

    [MethodImpl(Kernel)]
    void Decode(Picture picture, ulong[] linear, int first, int end)
    {
        var row = new Rgba[Width];
        for (int y = first; y < end; y++)
        {
            picture.Pixels.CopyRow(y, row);
            var texels = Texels.AsSpan(y * (Width + 1), Width);
            for (int x = 0; x < row.Length; x++)
            {
                texels[x] =
                    new(linear[row[x].R] | linear[row[x].G] << 16 | linear[row[x].B] << 32 | (row[x].A * 257UL) << 48);
            }
        }
    }

    [MethodImpl(Kernel)]
    void Reduce(int level, int first, int end)
    {
        var (width, height, half) = (Side(Width, level - 1), Side(Height, level - 1), Side(Width, level));
        Span<Texel> from = Level(level - 1), to = Level(level);
        var (across, down) = (Math.Min(width, 2 + width % 2), Math.Min(height, 2 + height % 2));
        for (int y = first; y < end; y++)
        {
            for (int x = 0; x < half; x++)
            {
                var sum = Vector4.Zero;
                for (int j = 0; j < down; j++)
                {
                    for (int i = 0, row = (2 * y + j) * (width + 1) + 2 * x; i < across; i++)
                        sum += from[row + i].Channels() * (Share(width, x, i) * Share(height, y, j));
                }

                to[y * (half + 1) + x] = Texel.Nearest(sum);
            }
        }
    }
}
