using static Pure.Pipeline.Internal.Codecs.Draco.CornerTable;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>
/// Rossignac's Edgebreaker. The encoder peels a mesh in a spiral and writes one letter for each triangle. The decoder
/// reads the letters backwards (Isenburg and Snoeyink's Spirale Reversi), and glues each triangle to the open edge,
/// the gate, that the last one left. A gate is known by the corner that faces it.
/// </summary>
static class Edgebreaker
{
    const int StandardCoding = 0, ValenceCoding = 2;

    /// <summary>The mesh, and the marks of the seams of each attribute but the positions.</summary>
    public static (CornerTable Mesh, RansBits[] Seams) Read(DracoReader reader, Limits limits)
    {
        int coding = reader.Byte();
        if (coding is not (StandardCoding or ValenceCoding))
            throw reader.Fail($"the Edgebreaker coding {coding} is not supported");
        long vertices = reader.Varint();
        int faces = reader.Count(int.MaxValue / 4, "triangles");
        limits.CheckTriangles(faces);
        int seamLists = reader.Byte(), letters = reader.Count(faces, "letters");

        // Each S merges two vertices, so more are made than are left.
        int made = reader.Within(vertices + reader.Count(letters, "splits"), 3L * faces, "vertices");
        var handles = ReadHandles(reader, letters);
        EdgebreakerSymbols? symbols = coding == StandardCoding ? new EdgebreakerSymbols.Standard(reader) : null;
        var isClosed = new RansBits(reader);
        RansBits[] seams = [.. Enumerable.Range(0, seamLists).Select(_ => new RansBits(reader))];
        symbols ??= new EdgebreakerSymbols.ByValence(reader, faces, made);

        var mesh = new GrowingMesh(reader, faces, made);
        foreach (int gate in Glue(mesh, symbols, letters, handles, reader))
        {
            // The encoder starts a closed piece from a triangle that has no letter.
            if (isClosed.Read())
                mesh.FillHole(gate);
        }

        return (mesh.ToTable(fillsGaps: seamLists == 0), seams);
    }

    /// <summary>Makes a triangle for each letter, and gives the last gate of each piece.</summary>
    [MethodImpl(Kernel)]
    static Stack<int> Glue(
        GrowingMesh mesh, EdgebreakerSymbols symbols, int letters, Stack<Handle> handles, DracoReader reader)
    {
        var waiting = new Stack<int>();
        var gatesOfHandles = new Dictionary<int, int>();
        int gate = None;
        for (int face = 0; face < letters; face++)
        {
            var symbol = symbols.Next();
            switch (symbol)
            {
                case Clers.E:
                    if (gate != None)
                        waiting.Push(gate);
                    mesh.StartPiece();
                    break;
                case Clers.C when gate != None:
                    mesh.CloseGap(gate);
                    break;
                case Clers.L or Clers.R when gate != None:
                    mesh.Extend(gate, newCorner: symbol == Clers.L ? 1 : 2);
                    break;
                case Clers.S when gatesOfHandles.Remove(face, out int other) || waiting.TryPop(out other):
                    var (vertex, into) = mesh.Join(other, gate);
                    symbols.Merged(vertex, into);
                    break;
                default:
                    throw reader.Fail($"triangle {face} has nothing to join");
            }

            gate = 3 * face;
            symbols.Made(symbol, mesh.VertexAt(gate), mesh.VertexAt(gate + 1), mesh.VertexAt(gate + 2));
            while (handles.TryPeek(out var handle) && handle.Source == face)
                gatesOfHandles[handles.Pop().Split] = handle.IsRight ? gate + 1 : gate + 2;
        }

        if (gate != None)
            waiting.Push(gate);
        return waiting;
    }

    /// <summary>The specification's topology splits, with the earliest on top. It numbers faces backwards.</summary>
    static Stack<Handle> ReadHandles(DracoReader reader, int letters)
    {
        var handles = new Handle[reader.Count(Math.Min(letters, reader.Left), "handles")];
        int source = letters - 1;
        foreach (ref var handle in handles.AsSpan())
        {
            source -= reader.Count(source, "triangles between handles");
            handle = new(source, source + reader.Count(letters - 1 - source, "triangles round a handle"), false);
        }

        var sides = new PackedBits(reader.Take((handles.Length + 7) / 8));
        return new(handles.Select(handle => handle with { IsRight = sides.Read(1) == 1 }));
    }

    /// <summary>Round a handle or a hole, an S joins a piece to itself: to a side of an earlier triangle.</summary>
    readonly record struct Handle(int Source, int Split, bool IsRight);
}
