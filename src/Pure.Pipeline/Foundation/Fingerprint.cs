using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Foundation;

/// <summary>A 64-bit digest of content that, unlike a hash code, is the same in every process.</summary>
readonly record struct Fingerprint(ulong Value)
{
    /// <summary>The digest as a number from 0 up to 1, which makes it a source of repeatable random numbers.</summary>
    public double Fraction => (Value >> 11) / (double)(1UL << 53);

    public Fingerprint And(ulong word)
    {
        // SplitMix64's finalizer: each input bit flips about half of the output bits.
        ulong mixed = (Value ^ word) + 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return new(mixed ^ (mixed >> 31));
    }

    public Fingerprint And(Fingerprint other) => And(other.Value);

    /// <summary>Adds a value's bytes. Its type must have no padding.</summary>
    public Fingerprint And<T>(T value) where T : unmanaged => AndAll(new ReadOnlySpan<T>(in value));

    public Fingerprint AndAll<T>(ReadOnlySpan<T> values) where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        var digest = this;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
            digest = digest.And(word);
        ulong tail = 1;
        foreach (byte rest in bytes[(bytes.Length & ~7)..])
            tail = tail << 8 | rest;
        return digest.And(tail);
    }
}
