using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>
/// Parses an element's list of numbers. A long one is cut between words, the words of each chunk are counted, and then
/// each thread parses its chunks straight into their places.
/// </summary>
static class NumberLists
{
    const int ChunkLength = 128 * 1024;

    /// <summary>Fills a span from a text, and gives the place of a word that does not belong, or −1.</summary>
    delegate int Parser<T>(ReadOnlySpan<byte> text, Span<T> numbers);

    public static double[] Reals(ColladaElement list, Execution execution) =>
        Parse<double>(list, execution, ParseReals, "a number");

    public static int[] Integers(ColladaElement? list, Execution execution) =>
        list is null ? [] : Parse<int>(list, execution, ParseIntegers, "a whole number");

    static T[] Parse<T>(ColladaElement list, Execution execution, Parser<T> parser, string what)
    {
        var text = list.Content;
        var cuts = Cuts(text.Span);
        int chunks = cuts.Count - 1;
        ReadOnlySpan<byte> Chunk(int chunk) => text.Span[cuts[chunk]..cuts[chunk + 1]];
        int[] counts = execution.Map(chunks, chunk => CountWords(Chunk(chunk)));
        var starts = new int[chunks + 1];
        for (int chunk = 0; chunk < chunks; chunk++)
            starts[chunk + 1] = starts[chunk] + counts[chunk];

        var numbers = GC.AllocateUninitializedArray<T>(starts[^1]);
        int[] faults = execution.Map(
            chunks, chunk => parser(Chunk(chunk), numbers.AsSpan(starts[chunk], counts[chunk])));
        if (Array.FindIndex(faults, fault => fault >= 0) is not (>= 0 and var bad))
            return numbers;
        var rest = Chunk(bad)[faults[bad]..];
        var word = rest.IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and var length ? rest[..length] : rest;
        throw list.FaultInText(cuts[bad] + faults[bad], $"expected {what} but found {Wording.Quote(word)}");
    }

    static List<int> Cuts(ReadOnlySpan<byte> text)
    {
        List<int> cuts = [0];
        while (text.Length - cuts[^1] > ChunkLength
            && text[(cuts[^1] + ChunkLength)..].IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and var blank)
        {
            cuts.Add(cuts[^1] + ChunkLength + blank);
        }

        cuts.Add(text.Length);
        return cuts;
    }

    /// <summary>A word starts wherever a byte that is no blank follows one that is.</summary>
    [MethodImpl(Kernel)]
    static int CountWords(ReadOnlySpan<byte> text)
    {
        var blank = new Vector<byte>((byte)' ');
        int count = text is [> (byte)' ', ..] ? 1 : 0;
        int at = 1;
        for (; at + Vector<byte>.Count <= text.Length; at += Vector<byte>.Count)
        {
            var inWord = Vector.GreaterThan(new Vector<byte>(text[at..]), blank);
            var afterWord = Vector.GreaterThan(new Vector<byte>(text[(at - 1)..]), blank);
            count += Vector.CountWhereAllBitsSet(Vector.AndNot(inWord, afterWord));
        }

        for (; at < text.Length; at++)
            count += text[at] > ' ' && text[at - 1] <= ' ' ? 1 : 0;
        return count;
    }

    [MethodImpl(Kernel)]
    static int ParseReals(ReadOnlySpan<byte> text, Span<double> numbers)
    {
        int at = 0;
        foreach (ref double number in numbers)
        {
            while (text[at] <= ' ')
                at++;
            int end = Numerals.ReadReal(text, at, out number);
            if (end < 0 || (end < text.Length && text[end] > ' '))
                return at;
            at = end;
        }

        return -1;
    }

    [MethodImpl(Kernel)]
    static int ParseIntegers(ReadOnlySpan<byte> text, Span<int> numbers)
    {
        const int MostDigits = 10;
        int at = 0;
        foreach (ref int number in numbers)
        {
            while (text[at] <= ' ')
                at++;
            int start = at;
            int first = text[at] == '-' ? at + 1 : at;
            at = first;
            ulong digits = Numerals.ReadDigits(text, ref at, 0);
            bool fits = at > first && at - first <= MostDigits && digits <= uint.MaxValue;
            if (!fits || (at < text.Length && text[at] > ' '))
                return start;

            // Some exporters print −1 without a sign, as 4294967295.
            number = first > start ? -(int)digits : (int)digits;
        }

        return -1;
    }
}
