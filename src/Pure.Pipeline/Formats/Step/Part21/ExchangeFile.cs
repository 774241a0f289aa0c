using System.Buffers;
using System.Buffers.Text;
using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Step.Part21;

/// <summary>
/// ISO 10303-21: a list of numbered entities that refer to each other, such as <c>#7=CIRCLE('',#8,2.5);</c>. This is
/// only an index of them. An entity is parsed when it is asked for, by any thread, and most never are.
/// </summary>
sealed class ExchangeFile
{
    const int LongestName = 128;

    static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789"u8);

    readonly Dictionary<long, int> indexOf;
    readonly List<Record> records;
    readonly Dictionary<string, List<int>> byType = [];

    public ExchangeFile(Source source, ReadContext context)
    {
        var text = new CompactText(source.Bytes.Span, context.Execution.Cancellation);
        Text = text.Bytes;
        indexOf = new(text.Statements.Length);
        records = new(text.Statements.Length);
        bool isInData = false;
        foreach (var (start, end, fileOffset) in text.Statements)
        {
            var statement = Text.AsSpan(start..end);
            if (statement is [(byte)'#', ..] && isInData)
            {
                if (Add(start, end, context) is { } fault)
                    throw source.FaultOnLineAt(fileOffset, fault);
            }
            else if (statement.StartsWith("DATA"u8) || statement.SequenceEqual("ENDSEC"u8))
            {
                isInData = statement[0] == 'D';
            }
            else if (isInData && statement.StartsWith("END-ISO"u8))
            {
                isInData = false;
            }
            else if (isInData && !statement.IsEmpty)
            {
                throw source.FaultOnLineAt(fileOffset, $"expected an entity but found {Wording.Quote(statement)}");
            }
        }

        if (isInData)
            throw source.FaultOnLineAt(source.Length, "the file ends in the middle of its data");
    }

    /// <summary>The compact text, into which each <see cref="Value"/> points.</summary>
    public byte[] Text { get; }

    public Entity? Find(long id) => indexOf.TryGetValue(id, out int index) ? EntityAt(index) : null;

    /// <summary>The entities that are of, or have a part of, any of some types, in the file's order.</summary>
    public IEnumerable<Entity> All(params string[] types) =>
        types.SelectMany(type => byType.GetValueOrDefault(type) ?? []).Distinct().Order().Select(EntityAt);

    /// <summary>The same for all types with a certain ending, such as the many kinds of shape representation.</summary>
    public IEnumerable<Entity> AllEndingIn(string ending) =>
        All([.. byType.Keys.Where(type => type.EndsWith(ending, StringComparison.Ordinal))]);

    Entity EntityAt(int index)
    {
        var (id, type, start, end) = records[index];
        return new(this, id, type, start, end);
    }

    /// <summary>Indexes a statement, or says what is wrong with it.</summary>
    string? Add(int start, int end, ReadContext context)
    {
        var statement = Text.AsSpan(start..end);
        int equals = statement[1..].IndexOfAnyExcept(Digits) + 1;
        int open = statement.IndexOf((byte)'(');
        if (equals < 2 || statement[equals] != '=' || open < 0 || open - equals > LongestName || statement[^1] != ')'
            || !Utf8Parser.TryParse(statement[1..equals], out long id, out _))
        {
            return $"{Wording.Quote(statement)} is no entity";
        }

        if (!indexOf.TryAdd(id, records.Count))
        {
            context.Warn($"there is more than one entity #{id}; the first is used");
            return null;
        }

        records.Add(new(id, Register(statement[(equals + 1)..open], records.Count), start + open, end));
        if (open == equals + 1)
        {
            foreach (var part in EntityAt(records.Count - 1).Parts)
                Register(part.TypeName, records.Count - 1);
        }

        return null;
    }

    /// <summary>Lists an entity under a type, and gives the one string that there is for that type.</summary>
    string Register(ReadOnlySpan<byte> type, int index)
    {
        Span<char> name = stackalloc char[LongestName];
        Ascii.ToUtf16(type, name, out int length);
        var bySpan = byType.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!bySpan.TryGetValue(name[..length], out string? known, out var list))
        {
            known = new(name[..length]);
            list = [];
            byType[known] = list;
        }

        list.Add(index);
        return known;
    }

    readonly record struct Record(long Id, string Type, int Start, int End);
}
