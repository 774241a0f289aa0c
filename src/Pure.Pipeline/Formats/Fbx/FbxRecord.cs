namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>A number, or else a string, some bytes, or an array of <c>int</c> or <c>double</c>.</summary>
/// <param name="Number">The number, or 0.</param>
/// <param name="Whole">The number with all 64 bits, which an object's ID needs.</param>
/// <param name="Content">Whatever is not a number, or the fault that keeps it from being read.</param>
readonly record struct FbxValue(double Number, long Whole, object? Content)
{
    public double Number { get => Content is BadFileException fault ? throw fault : field; } = Number;

    public string Text => Content as string ?? "";

    public static FbxValue OfWhole(long whole) => new(whole, whole, null);

    public static FbxValue OfReal(double real) => new(real, 0, null);

    public static FbxValue Of(object content) => new(0, 0, content);
}

/// <summary>A name, some values, and the records within: all that the syntax of FBX knows.</summary>
/// <param name="name">The name.</param>
/// <param name="values">The values.</param>
/// <param name="place">The line or byte at which it starts.</param>
/// <param name="isText">Whether it is from a text file.</param>
sealed class FbxRecord(string name, FbxValue[] values, long place, bool isText)
{
    /// <summary>Real files nest less than ten deep.</summary>
    public const int DeepestNesting = 64;

    public static FbxRecord Empty => new("", [], 0, isText: false);

    public string Name => name;

    public FbxValue[] Values => values;

    public bool IsText => isText;

    /// <summary>In a text file, where the values after the last quoted one lie.</summary>
    public Range Numbers { get; init; }

    /// <summary>In a text file, how long the array says that it is.</summary>
    public int Length { get; init; }

    public List<FbxRecord> Children { get; } = [];

    /// <summary>A value, which is 0 and has no text if there is no such one.</summary>
    public FbxValue this[int index] => (uint)index < values.Length ? values[index] : default;

    /// <summary>The first child of a name, in any case.</summary>
    public FbxRecord? this[string child] => Children.Find(each => each.Is(child));

    /// <summary>With other values, and no children.</summary>
    public FbxRecord With(FbxValue[] others) => new(name, others, place, isText);

    public bool Is(string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    public IEnumerable<FbxRecord> All(string child) => Children.Where(each => each.Is(child));

    public string TextOf(string child) => this[child]?[0].Text ?? "";

    /// <summary>The numbers of a child. From version 7000 they are one array, and before that a value each.</summary>
    public double[] RealsOf(string child) => this[child]?.Values switch
    {
        null => [],
        [{ Content: double[] reals }, ..] => reals,
        [{ Content: int[] integers }, ..] => Array.ConvertAll(integers, integer => (double)integer),
        var separate => Array.ConvertAll(separate, value => value.Number),
    };

    public int[] IntegersOf(string child) =>
        this[child]?[0].Content as int[] ?? Array.ConvertAll(RealsOf(child), real => (int)real);

    public BadFileException Fault(string cause) =>
        isText ? BadFileException.AtLine(place, cause) : BadFileException.AtByte(place, cause);
}
