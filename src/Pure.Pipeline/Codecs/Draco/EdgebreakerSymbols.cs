namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>How a triangle joins those decoded before it, by Rossignac's letters.</summary>
enum Clers
{
    /// <summary>It closes the gap between two edges, and so completes their vertex.</summary>
    C,

    /// <summary>It joins two pieces.</summary>
    S,

    /// <summary>It brings a new vertex, and leaves its left edge open.</summary>
    L,

    /// <summary>It brings a new vertex, and leaves its right edge open.</summary>
    R,

    /// <summary>It starts a new piece.</summary>
    E,
}

/// <summary>The letters of a mesh: as plain bits, or in one list for each valence of the vertex at hand.</summary>
abstract class EdgebreakerSymbols
{
    public abstract Clers Next();

    /// <summary>Is told the vertices of the triangle that the last letter made.</summary>
    public virtual void Made(Clers symbol, int tip, int next, int previous)
    {
    }

    /// <summary>Is told that one vertex has turned out to be another.</summary>
    public virtual void Merged(int vertex, int into)
    {
    }

    /// <summary>C, which is half of all letters, takes one bit, and the others three.</summary>
    public sealed class Standard(DracoReader reader) : EdgebreakerSymbols
    {
        readonly PackedBits bits = new(reader.Block());

        public override Clers Next() => bits.Read(1) == 0 ? Clers.C : Clers.S + (int)bits.Read(2);
    }

    /// <summary>The more edges a vertex has, the likelier is the next triangle to complete it.</summary>
    public sealed class ByValence : EdgebreakerSymbols
    {
        const int LeastValence = 2, MostValence = 7;

        readonly DracoReader reader;
        readonly int[][] lists = new int[MostValence - LeastValence + 1][];
        readonly int[] unread, valences;
        int? list;

        public ByValence(DracoReader reader, int faces, int vertices)
        {
            this.reader = reader;
            for (int i = 0; i < lists.Length; i++)
                lists[i] = RansSymbols.Read(reader, reader.Count(faces, "letters"), components: 1);
            unread = Array.ConvertAll(lists, symbols => symbols.Length);
            valences = reader.Allocate<int>(vertices);
        }

        public override Clers Next() => list is not { } i ? Clers.E
            : unread[i] > 0 ? (Clers)lists[i][--unread[i]]
            : throw reader.Fail("the triangles' letters end too soon");

        public override void Made(Clers symbol, int tip, int next, int previous)
        {
            valences[tip] += symbol switch { Clers.C or Clers.S => 0, Clers.E => 2, _ => 1 };
            valences[next] += symbol is Clers.L or Clers.E ? 2 : 1;
            valences[previous] += symbol is Clers.R or Clers.E ? 2 : 1;
            list = Math.Clamp(valences[next], LeastValence, MostValence) - LeastValence;
        }

        public override void Merged(int vertex, int into) => valences[into] += valences[vertex];
    }
}
