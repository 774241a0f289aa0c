using System.Buffers.Text;
using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Step.Part21;

/// <summary>
/// A stretch of an entity's text. Asking for it as what it is not gives an error that names the entity.
/// </summary>
readonly struct Value(Entity owner, int start, int end)
{
    /// <summary>Larger numbers measure nothing, and their products would overflow.</summary>
    const double Largest = 1e100;

    public bool IsUnset => Text is [(byte)'$' or (byte)'*'] or [];

    public bool IsReference => Text is [(byte)'#', ..];

    public bool IsList => Text is [(byte)'(', .., (byte)')'];

    /// <summary>Unknown counts as true.</summary>
    public bool IsTrue => !Is(".F.") && !Is(".FALSE.");

    /// <summary>The name of a typed value, such as <c>LENGTH_MEASURE(25.4)</c>; or empty.</summary>
    public ReadOnlySpan<byte> TypeName =>
        Text is [>= (byte)'A', .., (byte)')'] ? Text[..Math.Max(0, Text.IndexOf((byte)'('))] : [];

    /// <summary>What is in the brackets of a typed value.</summary>
    public Value[] Arguments => new Value(owner, start + TypeName.Length, end).List;

    public Value[] List => Split(atCommas: true);

    /// <summary>The number of the entity that it refers to.</summary>
    public long Id => IsReference && Utf8Parser.TryParse(Text[1..], out long id, out int end) && end == Text.Length - 1
        ? id
        : throw Unexpected("a reference");

    public Entity Entity => owner.File.Find(Id) ?? throw owner.Fault($"there is no entity #{Id}");

    /// <summary>The entities that a list refers to.</summary>
    public Entity[] Entities => Array.ConvertAll(List, item => item.Entity);

    /// <summary>A number, plain or typed.</summary>
    public double Number
    {
        get
        {
            var digits = TypeName.IsEmpty ? Text : Text[(TypeName.Length + 1)..^1];
            return !digits.IsEmpty && Numerals.ReadReal(digits, 0, out double number) == digits.Length
                && Math.Abs(number) < Largest
                ? number
                : throw Unexpected("a number");
        }
    }

    public int Integer => Number is var value && value == (int)value ? (int)value : throw Unexpected("a whole number");

    public double[] Numbers => Array.ConvertAll(List, item => item.Number);

    /// <summary>A string with its escapes undone, or nothing for any other value.</summary>
    public string Name => Text is [(byte)'\'', .. var inner, (byte)'\''] ? Escapes.Decode(inner) : "";

    ReadOnlySpan<byte> Text => owner.File.Text.AsSpan(start, end - start);

    /// <summary>Whether it is a certain word, such as <c>.METRE.</c>.</summary>
    public bool Is(string word) => Ascii.Equals(Text, word);

    /// <summary>The items between its brackets, which end either at commas or at their own closing brackets.</summary>
    [MethodImpl(Kernel)]
    public Value[] Split(bool atCommas)
    {
        if (!IsList)
            throw Unexpected("a list");
        var text = owner.File.Text.AsSpan(0, end - 1);
        var items = new Value[4];
        int count = 0;
        for (int at = start + 1; at < text.Length;)
        {
            int itemEnd = EndOfItem(text, at, atCommas);
            if (count == items.Length)
                Array.Resize(ref items, 2 * count);
            items[count++] = new(owner, at, itemEnd);
            at = atCommas ? itemEnd + 1 : itemEnd;
        }

        return count == items.Length ? items : items[..count];
    }

    public BadFileException Unexpected(string wanted) =>
        owner.Fault($"expected {wanted} but found {Wording.Quote(Text)}");

    [MethodImpl(Inline)]
    int EndOfItem(ReadOnlySpan<byte> text, int at, bool atCommas)
    {
        int depth = 0;
        bool isInString = false;
        for (; at < text.Length; at++)
        {
            byte next = text[at];
            isInString ^= next == '\'';
            if (next > ',' || isInString)
                continue;
            if (next == ',' && depth == 0 && atCommas)
                return at;
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (next == ')' && depth == 0 && !atCommas)
                return at + 1;
        }

        return depth == 0 ? at : throw owner.Fault("its brackets do not match");
    }
}
