using static Pure.Pipeline.Internal.Codecs.Draco.CornerTable;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>A corner table to which Edgebreaker adds one triangle at a time.</summary>
sealed class GrowingMesh
{
    readonly DracoReader reader;
    readonly int[] opposites, vertices, leftmost, mergedInto;
    readonly List<int> merged = [];
    int cornerCount, vertexCount;

    public GrowingMesh(DracoReader reader, int faces, int mostVertices)
    {
        this.reader = reader;
        opposites = reader.Allocate<int>(3L * faces);
        vertices = reader.Allocate<int>(3L * faces);
        leftmost = reader.Allocate<int>(mostVertices);
        mergedInto = reader.Allocate<int>(mostVertices);
        Array.Fill(opposites, None);
    }

    /// <summary>Follows merges, as a union-find does with path halving.</summary>
    [MethodImpl(Inline)]
    public int VertexAt(int corner)
    {
        int vertex = vertices[corner];
        while (mergedInto[vertex] != vertex)
        {
            mergedInto[vertex] = mergedInto[mergedInto[vertex]];
            vertex = mergedInto[vertex];
        }

        return vertex;
    }

    public void StartPiece()
    {
        int face = NewFace();
        for (int corner = face; corner < face + 3; corner++)
            PutLeftmost(corner, NewVertex());
    }

    /// <summary>Adds a triangle on the gate, with a new vertex at its corner 1 or 2.</summary>
    [MethodImpl(Inline)]
    public void Extend(int gate, int newCorner)
    {
        int tip = NewFace() + newCorner;
        Link(tip, gate);
        PutLeftmost(tip, NewVertex());
        PutLeftmost(Next(tip), VertexAt(Previous(gate)));
        vertices[Previous(tip)] = VertexAt(Next(gate));
    }

    /// <summary>Adds a triangle between the gate and the open edge beside it.</summary>
    [MethodImpl(Inline)]
    public void CloseGap(int gate)
    {
        int face = NewFace(), beside = GateBeside(gate);
        Link(face + 1, gate);
        Link(face + 2, beside);
        vertices[face] = VertexAt(Next(gate));
        vertices[face + 1] = VertexAt(Next(beside));
        PutLeftmost(face + 2, VertexAt(Previous(gate)));
    }

    /// <summary>Adds a triangle between two gates, whose ends there become one vertex.</summary>
    public (int Vertex, int Into) Join(int left, int right)
    {
        int face = NewFace(), kept = VertexAt(Previous(left)), lost = VertexAt(Next(right));
        if (kept == lost)
            throw Tangled();
        Link(face + 2, left);
        Link(face + 1, right);
        vertices[face] = kept;
        vertices[face + 1] = VertexAt(Next(left));
        PutLeftmost(face + 2, VertexAt(Previous(right)));
        leftmost[kept] = leftmost[lost];
        mergedInto[lost] = kept;
        merged.Add(lost);
        return (lost, kept);
    }

    /// <summary>Adds the triangle that closes a hole of three edges.</summary>
    public void FillHole(int gate)
    {
        int face = NewFace();
        for (int corner = face; corner < face + 3; corner++, gate = GateBeside(gate))
        {
            Link(corner, gate);
            vertices[Previous(corner)] = VertexAt(Next(gate));
        }
    }

    /// <summary>
    /// The finished table, less the vertices that were merged. Data outside the stream may depend on the order of
    /// the rest, so it is that of Google's decoder, which fills the gaps from the end if there are no seams.
    /// </summary>
    [MethodImpl(Kernel)]
    public CornerTable ToTable(bool fillsGaps)
    {
        if (cornerCount != vertices.Length)
            throw Tangled();
        int[] starts = fillsGaps ? StartsWithGapsFilled() : StartsInOrder();
        var table = new CornerTable(opposites, vertices, starts);

        // All later steps rely on this: the vertices' fans share out the corners, and an open fan starts at its end.
        Array.Fill(vertices, None);
        for (int vertex = 0; vertex < starts.Length; vertex++)
        {
            int corner = starts[vertex];
            do
            {
                vertices[corner] = vertices[corner] == None ? vertex : throw Tangled();
                corner = table.SwingRight(corner);
            }
            while (corner != None && corner != starts[vertex]);
            if (corner == None && !table.IsOnBoundary(vertex))
                throw Tangled();
        }

        return vertices.AsSpan().Contains(None) ? throw Tangled() : table;
    }

    [MethodImpl(Kernel)]
    int[] StartsInOrder()
    {
        int[] starts = new int[vertexCount - merged.Count];
        for (int vertex = 0, kept = 0; vertex < vertexCount; vertex++)
        {
            if (IsKept(vertex))
                starts[kept++] = leftmost[vertex];
        }

        return starts;
    }

    int[] StartsWithGapsFilled()
    {
        int[] order = [.. Enumerable.Range(0, vertexCount)];
        int count = vertexCount;
        foreach (int gap in merged)
        {
            while (!IsKept(order[count - 1]))
                count--;
            if (gap < count)
                order[gap] = order[--count];
        }

        return Array.ConvertAll(order[..(vertexCount - merged.Count)], vertex => leftmost[vertex]);
    }

    bool IsKept(int vertex) => mergedInto[vertex] == vertex;

    [MethodImpl(Inline)]
    int GateBeside(int gate) => Next(leftmost[VertexAt(Next(gate))]);

    [MethodImpl(Inline)]
    int NewFace()
    {
        cornerCount += cornerCount < vertices.Length ? 3 : throw Tangled();
        return cornerCount - 3;
    }

    [MethodImpl(Inline)]
    int NewVertex()
    {
        if (vertexCount == leftmost.Length)
            throw Tangled();
        mergedInto[vertexCount] = vertexCount;
        return vertexCount++;
    }

    [MethodImpl(Inline)]
    void PutLeftmost(int corner, int vertex)
    {
        vertices[corner] = vertex;
        leftmost[vertex] = corner;
    }

    [MethodImpl(Inline)]
    void Link(int newCorner, int gate)
    {
        opposites[gate] = opposites[gate] == None ? newCorner : throw Tangled();
        opposites[newCorner] = gate;
    }

    BadFileException Tangled() => reader.Fail("the triangles do not fit together");
}
