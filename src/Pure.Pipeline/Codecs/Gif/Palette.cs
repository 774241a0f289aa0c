using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Codecs.Gif;

/// <summary>
/// Reduces a picture to 255 colours and transparency by splitting, again and again, the group of colours with the
/// greatest squared error. A picture that has no more colours than that keeps them exactly.
/// </summary>
static class Palette
{
    public const byte Transparent = 255;

    /// <summary>256 triples of red, green and blue, and the index among them of each pixel, row by row.</summary>
    public static (byte[] Colors, byte[] Indices) Reduce(Picture picture, CancellationToken cancellation)
    {
        var (shades, shadeOfPixel) = Count(picture, cancellation);
        var groups = new PriorityQueue<Group, double>();
        void Add(Group group) => groups.Enqueue(group, -group.Error);
        if (shades.Length > 0)
            Add(new(shades));
        while (groups.Count is > 0 and < Transparent && groups.Peek().Error > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.ForEach(groups.Dequeue().Split(), Add);
        }

        var colors = new byte[3 * 256];
        var indexOfShade = new byte[shades.Length];
        for (int index = 0; groups.TryDequeue(out var group, out _); index++)
        {
            for (int channel = 0; channel < 3; channel++)
                colors[3 * index + channel] = (byte)Math.Round(group.Mean[channel]);
            foreach (var shade in group.Shades.Span)
                indexOfShade[shade.Number] = (byte)index;
        }

        return (colors, Array.ConvertAll(shadeOfPixel, shade => shade < 0 ? Transparent : indexOfShade[shade]));
    }

    /// <summary>The distinct colours, and which one each pixel has. A pixel less than half opaque has none.</summary>
    static (Shade[] Shades, int[] ShadeOfPixel) Count(Picture picture, CancellationToken cancellation)
    {
        var shades = new GrowableArray<Shade>();
        var numbers = new Dictionary<int, int>();
        var row = new Rgba[picture.Width];
        var shadeOfPixel = new int[(long)picture.Width * picture.Height];
        for (int y = 0, at = 0; y < picture.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            picture.Pixels.CopyRow(y, row);
            foreach (var pixel in row)
                shadeOfPixel[at++] = pixel.A < 128 ? -1 : Note(pixel.R | pixel.G << 8 | pixel.B << 16);
        }

        return (shades.Take(), shadeOfPixel);

        int Note(int rgb)
        {
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, rgb, out bool known);
            if (!known)
            {
                number = shades.Count;
                shades.Add(new(rgb, number, 0));
            }

            shades.Span[number].Pixels++;
            return number;
        }
    }

    record struct Shade(int Rgb, int Number, int Pixels)
    {
        public readonly int this[int channel] => Rgb >> 8 * channel & 255;
    }

    sealed class Group
    {
        readonly int widest;

        public Group(Memory<Shade> shades)
        {
            Shades = shades;
            for (int channel = 0; channel < 3; channel++)
            {
                long pixels = 0, sum = 0, squares = 0;
                foreach (var shade in shades.Span)
                {
                    long weighted = (long)shade.Pixels * shade[channel];
                    pixels += shade.Pixels;
                    sum += weighted;
                    squares += weighted * shade[channel];
                }

                Mean[channel] = (double)sum / pixels;
                double error = squares - sum * Mean[channel];
                if (error > Error)
                {
                    Error = error;
                    widest = channel;
                }
            }
        }

        public Memory<Shade> Shades { get; }

        public double[] Mean { get; } = new double[3];

        /// <summary>The squared error in the channel that has most.</summary>
        public double Error { get; }

        public Group[] Split()
        {
            var shades = Shades.Span;
            int below = 0;
            for (int i = 0; i < shades.Length; i++)
            {
                if (shades[i][widest] >= Mean[widest])
                    continue;
                (shades[i], shades[below]) = (shades[below], shades[i]);
                below++;
            }

            return [new(Shades[..below]), new(Shades[below..])];
        }
    }
}
