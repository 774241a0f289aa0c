namespace Pure.Pipeline.Internal.Codecs.Png;

/// <summary>zlib's checksum (RFC 1950): the sum of the bytes so far, and the sum of those sums.</summary>
struct Adler32
{
    const long Modulus = 65_521;

    long sum, sumOfSums, length;

    public readonly int Value => (int)((sumOfSums + length) % Modulus << 16 | (sum + 1) % Modulus);

    /// <summary>Adds a row's worth of bytes at most.</summary>
    [MethodImpl(Inline)]
    public void Add(ReadOnlySpan<byte> bytes)
    {
        long low = sum;
        long high = sumOfSums;
        foreach (byte value in bytes)
        {
            low += value;
            high += low;
        }

        sum = low % Modulus;
        sumOfSums = high % Modulus;
        length += bytes.Length;
    }

    [MethodImpl(Inline)] public void AddZeros(int count) => Add(new Adler32 { length = count });

    /// <summary>Adds the bytes that another has summed.</summary>
    [MethodImpl(Inline)]
    public void Add(Adler32 later)
    {
        sumOfSums = (sumOfSums + later.sumOfSums + later.length * sum) % Modulus;
        sum = (sum + later.sum) % Modulus;
        length += later.length;
    }
}
