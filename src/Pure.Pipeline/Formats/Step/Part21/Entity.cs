using System.Text;

namespace Pure.Pipeline.Internal.Formats.Step.Part21;

/// <summary>
/// One numbered entity. A simple one lists the attributes of its supertypes and then its own. A complex one has no
/// type but a part for each, as in <c>(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))</c>.
/// </summary>
sealed class Entity(ExchangeFile file, long id, string type, int start, int end)
{
    public ExchangeFile File => file;

    public long Id => id;

    /// <summary>Empty for a complex entity.</summary>
    public string Type => type;

    /// <summary>The parts of a complex entity, each a typed value.</summary>
    public Value[] Parts => type.Length > 0 ? [] : Values;

    /// <summary>How to name its type in a message.</summary>
    public string Description => type.Length > 0
        ? Wording.Quote(type)
        : Wording.Quote(string.Join(' ', Parts.Select(part => Encoding.ASCII.GetString(part.TypeName))));

    /// <summary>The number of attributes of a simple entity.</summary>
    public int Count => Values.Length;

    Value[] Values => field ??= new Value(this, start, end).Split(atCommas: type.Length > 0);

    /// <summary>An attribute of a simple entity.</summary>
    public Value this[int index] =>
        type.Length > 0 ? Pick(Values, index) : throw Fault($"{Description} is not expected here");

    /// <summary>Whether it is of exactly this type, or has such a part.</summary>
    public bool Is(string name) => type == name || PartNamed(name) is not null;

    /// <summary>An attribute that a certain supertype declares, whether the entity is simple or complex.</summary>
    /// <param name="supertype">The type that declares it.</param>
    /// <param name="index">Its index among that type's own.</param>
    /// <param name="inherited">How many attributes come before that type's in a simple entity.</param>
    public Value Of(string supertype, int index, int inherited = 0) => type.Length > 0
        ? Pick(Values, inherited + index)
        : Pick((PartNamed(supertype) ?? throw Fault($"{Description} is no {supertype}")).Arguments, index);

    public BadFileException Fault(string cause) => new(cause, $"entity #{id}");

    Value? PartNamed(string name)
    {
        foreach (var part in Parts)
        {
            if (Ascii.Equals(part.TypeName, name))
                return part;
        }

        return null;
    }

    Value Pick(Value[] values, int index) =>
        index < values.Length ? values[index] : throw Fault($"{Description} has too few attributes");
}
