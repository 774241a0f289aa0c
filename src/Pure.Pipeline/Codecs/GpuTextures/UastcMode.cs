namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>The layout of a UASTC block, from the tables of the Khronos Data Format Specification.</summary>
/// <param name="Word">The lowest bits of a block of this mode.</param>
/// <param name="WordBits">How many those are.</param>
/// <param name="HintBits">The bits after them that only help to transcode to other formats.</param>
/// <param name="Channels">Grey and alpha, RGB or RGBA.</param>
/// <param name="Range">The values that a channel of an endpoint can take.</param>
/// <param name="WeightBits">The bits of a weight.</param>
sealed record UastcMode(int Word, int WordBits, int HintBits, int Channels, EndpointRange Range, int WeightBits)
{
    /// <summary>The first five bits of mode 8, a block of one colour.</summary>
    public const int SolidWord = 0x17, SolidWordBits = 5;

    const int LongestWord = 7;

    static readonly EndpointRange Of12 = new(3, 2, "b000b0bb0", 93), Of40 = new(5, 3, "cb0000cbc", 26);
    static readonly EndpointRange Of48 = new(3, 4, "dcb000dcb", 22), Of160 = new(5, 5, "edcb0000e", 6);
    static readonly EndpointRange Of192 = new(3, 6, "fedcb000f", 5), Of16 = new(4), Of32 = new(5), Of256 = new(8);

    static readonly UastcMode?[] ByWord = Index(
    [
        /* 0 */ new(0x01, 4, 15, 3, Of192, 4),
        /* 1 */ new(0x35, 6, 15, 3, Of256, 2),
        /* 2 */ new(0x1D, 5, 15, 3, Of16, 3) { Subsets = 2, Partitions = Partition.UastcOfTwo },
        /* 3 */ new(0x03, 5, 15, 3, Of12, 2) { Subsets = 3, Partitions = Partition.UastcOfThree },
        /* 4 */ new(0x13, 5, 15, 3, Of40, 2) { Subsets = 2, Partitions = Partition.UastcOfTwo },
        /* 5 */ new(0x0B, 5, 15, 3, Of256, 3),
        /* 6 */ new(0x1B, 5, 15, 3, Of160, 2) { IsDualPlane = true },
        /* 7 */ new(0x07, 5, 15, 3, Of40, 2) { Subsets = 2, Partitions = Partition.UastcOfMode7 },
        /* 9 */ new(0x0F, 5, 23, 4, Of16, 2) { Subsets = 2, Partitions = Partition.UastcOfTwo },
        /* 10 */ new(0x02, 3, 17, 4, Of48, 4),
        /* 11 */ new(0x00, 2, 17, 4, Of48, 2) { IsDualPlane = true },
        /* 12 */ new(0x06, 3, 17, 4, Of192, 3),
        /* 13 */ new(0x1F, 5, 23, 4, Of256, 1) { IsDualPlane = true },
        /* 14 */ new(0x0D, 5, 23, 4, Of256, 2),
        /* 15 */ new(0x05, 7, 23, 2, Of256, 4),
        /* 16 */ new(0x15, 6, 23, 2, Of256, 2) { Subsets = 2, Partitions = Partition.UastcOfTwo },
        /* 17 */ new(0x25, 6, 23, 2, Of256, 2) { IsDualPlane = true },
        /* 18 */ new(0x09, 4, 15, 3, Of32, 5),
    ]);

    public int Subsets { get; private init; } = 1;

    public Partition[] Partitions { get; private init; } = Partition.OfOne;

    /// <summary>Whether one channel has weights of its own.</summary>
    public bool IsDualPlane { get; private init; }

    /// <summary>Each stored weight in 64ths.</summary>
    public byte[] Weights { get; } =
    [
        .. Enumerable.Range(0, 1 << WeightBits).Select(stored => BlockBits.Replicate(stored, WeightBits, 6))
            .Select(weight => (byte)(weight > 32 ? weight + 1 : weight)),
    ];

    /// <summary>The mode of a block that begins with a byte, or null for a solid or an invalid one.</summary>
    [MethodImpl(Inline)] public static UastcMode? Of(byte first) => ByWord[first % (1 << LongestWord)];

    static UastcMode?[] Index(UastcMode[] modes) =>
    [
        .. Enumerable.Range(0, 1 << LongestWord)
            .Select(bits => Array.Find(modes, mode => bits % (1 << mode.WordBits) == mode.Word)),
    ];
}

/// <summary>The values of an endpoint's channel: some bits, and above them perhaps a digit of base 3 or 5.</summary>
sealed class EndpointRange
{
    public EndpointRange(int bits)
    {
        Bits = bits;
        Levels = [.. Enumerable.Range(0, 1 << bits).Select(value => (byte)BlockBits.Replicate(value, bits, 8))];
    }

    /// <summary>ASTC's endpoint unquantization, with its pattern B of bits and its factor C.</summary>
    public EndpointRange(int radix, int bits, string pattern, int factor)
    {
        byte Level(int value)
        {
            int spread = pattern.Aggregate(0, (high, bit) => 2 * high + (bit == '0' ? 0 : value >> bit - 'a' & 1));
            int mirror = value % 2 * 0x1FF;
            return (byte)(mirror & 0x80 | ((value >> bits) * factor + spread ^ mirror) >> 2);
        }

        Radix = radix;
        Bits = bits;
        Levels = [.. Enumerable.Range(0, radix << bits).Select(Level)];
    }

    public int Radix { get; } = 1;

    public int Bits { get; }

    /// <summary>Each value's level from 0 to 255.</summary>
    public byte[] Levels { get; }
}
