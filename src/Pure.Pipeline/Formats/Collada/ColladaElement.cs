using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>An element of the file. Its text stays as bytes until it is asked for.</summary>
/// <param name="name">Its name, without a prefix.</param>
/// <param name="parent">The element around it.</param>
/// <param name="file">The file, as narrow text.</param>
/// <param name="offset">Where in it the element starts.</param>
sealed class ColladaElement(string name, ColladaElement? parent, Source file, int offset)
{
    public string Name => name;

    public ColladaElement? Parent => parent;

    public List<(string Name, string Value)> Attributes { get; } = [];

    public List<ColladaElement> Children { get; } = [];

    /// <summary>Its text, which comments may have cut into pieces.</summary>
    public List<ReadOnlyMemory<byte>> Pieces { get; } = [];

    public ReadOnlyMemory<byte> Content =>
        Pieces is [var only] ? only : Pieces.SelectMany(piece => piece.ToArray()).ToArray();

    public string Text => ColladaXml.Unescaped(Content.Span).Trim();

    public string[] Words => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What to call it before a user.</summary>
    public string Label => Attribute("name") is [_, ..] given ? given : Attribute("id") ?? Attribute("sid") ?? "";

    /// <summary>The first child of a name.</summary>
    public ColladaElement? this[string child] => Children.Find(each => each.Name == child);

    public IEnumerable<ColladaElement> All(string child) => Children.Where(each => each.Name == child);

    /// <summary>It and all within it, in the file's order.</summary>
    public IEnumerable<ColladaElement> Subtree()
    {
        var pending = new Stack<ColladaElement>([this]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            for (int child = next.Children.Count - 1; child >= 0; child--)
                pending.Push(next.Children[child]);
        }
    }

    /// <summary>The first element of a name at any depth, as each program nests its extras differently.</summary>
    public ColladaElement? Within(string other) => Subtree().FirstOrDefault(each => each.Name == other);

    public ColladaElement? Input(string semantic) =>
        Children.Find(each => each.Name == "input" && each.Attribute("semantic") == semantic);

    public string? Attribute(string key) => Attributes.Find(each => each.Name == key).Value;

    public double? Number(string key) => Attribute(key)?.Trim() is not [_, ..] text ? null
        : Numerals.ReadReal(Encoding.UTF8.GetBytes(text), 0, out double value) >= 0 ? value
        : throw Fault($"the {key} of <{name}> is {Wording.Quote(text)}, which is no number");

    public int? Natural(string key) => Number(key) is not { } value ? null
        : value >= 0 && value == (int)value ? (int)value
        : throw Fault($"the {key} of <{name}> must be a whole number from 0");

    public double[] Numbers(Execution? execution = null) => NumberLists.Reals(this, execution ?? Execution.Serial);

    /// <summary>Its first number, if it has any.</summary>
    public double? Value() => Numbers() is [var first, ..] ? first : null;

    public BadFileException Fault(string cause) => file.FaultOnLineAt(offset, cause);

    /// <summary>An error at a place in <see cref="Content"/>.</summary>
    public BadFileException FaultInText(int place, string cause) =>
        file.FaultOnLineAt(file.Bytes.Span.Overlaps(Content.Span, out int start) ? start + place : offset, cause);
}
