using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>
/// One channel of a JPEG. The image is cut into minimum coded units (MCUs), each with a few blocks of every component.
/// A component holds the coefficients of one row of MCUs at a time, and the samples of all rows that are done.
/// </summary>
sealed class JpegComponent(int id, int across, int down, int stepTable)
{
    /// <summary>A row of samples starts so far in, to leave room for a copy of its first.</summary>
    public const int Margin = 8;

    public int Id => id;

    /// <summary>How many blocks it has side by side in an MCU.</summary>
    public int Across => across;

    /// <summary>How many rows of blocks it has in an MCU.</summary>
    public int Down => down;

    public int StepTable => stepTable;

    /// <summary>The quantization table in force at its first scan.</summary>
    public float[]? Steps { get; set; }

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>The blocks in a row, with those that only fill up the last MCU.</summary>
    public int Columns { get; private set; }

    public short[] Coefficients { get; private set; } = [];

    /// <summary>For each block, a bit for each AC coefficient that is not zero, in zigzag order.</summary>
    public ulong[] Nonzero { get; private set; } = [];

    public ByteRows Samples { get; private set; } = new(0, 0);

    public void Allocate(int width, int height, int mcusAcross, int mcusDown)
    {
        Width = width;
        Height = height;
        Columns = mcusAcross * across;
        Nonzero = new ulong[Columns * down];
        Coefficients = new short[Nonzero.Length * Dct.Size];
        Samples = new(Margin + Columns * Dct.Side + Margin, mcusDown * down * Dct.Side);
    }

    /// <summary>Turns the coefficients in hand into the samples of a row of MCUs, and clears them.</summary>
    [MethodImpl(Kernel)]
    public void Develop(int mcuRow)
    {
        int stride = Samples.Stride;
        for (int row = 0; row < down; row++)
        {
            var samples = Samples.From((mcuRow * down + row) * Dct.Side)[Margin..];
            for (int column = 0, block = row * Columns; column < Columns; column++, block++)
            {
                var coefficients = Coefficients.AsSpan(block * Dct.Size, Dct.Size);
                if (Nonzero[block] == 0)
                    Dct.InverseOfFlat(coefficients[0] * Steps![0], samples[(column * Dct.Side)..], stride);
                else
                    Dct.Inverse(coefficients, Steps, samples[(column * Dct.Side)..], stride);
            }

            for (int y = 0; y < Dct.Side; y++)
            {
                var line = Samples.From((mcuRow * down + row) * Dct.Side + y);
                line[Margin - 1] = line[Margin];
                line[Margin + Width] = line[Margin + Width - 1];
            }
        }

        Array.Clear(Coefficients);
        Array.Clear(Nonzero);
    }
}
