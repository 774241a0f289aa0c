using System.Numerics;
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

    public Fingerprint And(int number) => AndAll([number]);

    public Fingerprint And(bool truth) => AndAll([truth]);

    public Fingerprint And<TEnum>(TEnum choice) where TEnum : unmanaged, Enum => AndAll([choice]);

    public Fingerprint And(double number) => AndDoubles(number);

    public Fingerprint And(Vector3 vector) => AndFloats(vector);

    /// <summary>Adds a value that is made of floats alone.</summary>
    public Fingerprint AndFloats<T>(T value) where T : unmanaged =>
        AndNumbers(MemoryMarshal.Cast<T, float>(new Span<T>(ref value)));

    /// <summary>Adds a value that is made of doubles alone.</summary>
    public Fingerprint AndDoubles<T>(T value) where T : unmanaged =>
        AndNumbers(MemoryMarshal.Cast<T, double>(new Span<T>(ref value)));

    /// <summary>Gives numbers that records take as equal the same bits: 0 and −0, and every kind of NaN.</summary>
    public Fingerprint AndNumbers<T>(Span<T> copy) where T : unmanaged, IFloatingPointIeee754<T>
    {
        foreach (ref var number in copy)
            number = T.IsNaN(number) ? T.NaN : number + T.Zero;
        return AndAll<T>(copy);
    }

    /// <summary>Adds the bytes of whole numbers, or of values that are made of them and have no padding.</summary>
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
