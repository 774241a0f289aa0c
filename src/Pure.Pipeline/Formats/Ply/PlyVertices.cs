using System.Buffers;
using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Ply;

/// <summary>Where the table of vertices keeps each attribute, and the reading of its rows into a draft.</summary>
sealed class PlyVertices
{
    const int RowsPerChunk = 8 * 1024;

    readonly PlyElement element;
    readonly MeshDraft draft;
    readonly int x, y, z, nx, ny, nz, u, v;

    public PlyVertices(PlyElement element, MeshDraft draft)
    {
        this.element = element;
        this.draft = draft;
        x = element.Number("x");
        y = element.Number("y");
        z = element.Number("z");
        nx = element.Number("nx", "normal_x");
        ny = element.Number("ny", "normal_y");
        nz = element.Number("nz", "normal_z");
        u = element.Number("u", "s", "texture_u", "texture_s");
        v = element.Number("v", "t", "texture_v", "texture_t");
        Colors = PlyColors.Of(element);
        if (x < 0 || y < 0)
            throw new BadFileException("the vertices have no properties 'x' and 'y'", "header");
    }

    public PlyColors? Colors { get; }

    /// <summary>The properties besides colours, in groups that are read only if whole.</summary>
    public int[][] Groups => [[x, y], [z], [nx, ny, nz], [u, v]];

    [MethodImpl(Kernel)]
    public void Read(ref PlyRows rows)
    {
        var positions = draft.Positions.Append(element.Count);
        MakeRoom();
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            rows.Next();
            positions[vertex] = PositionIn(rows);
            ReadAttributes(rows, vertex);
        }
    }

    /// <summary>
    /// Reads binary rows of one length in chunks on all threads. Neither the file nor its positions as doubles are
    /// ever held whole, which is most of what a large cloud would take.
    /// </summary>
    public void ReadInChunks(Source source, long start, int rowLength, PlyEncoding encoding, ReadContext context)
    {
        PlyRows RowsFrom(int first, Span<byte> buffer)
        {
            long offset = start + (long)first * rowLength;
            source.Read(offset, buffer);
            var rows = new PlyRows(new(buffer, source, offset), encoding, context);
            rows.Resume(element);
            return rows;
        }

        var origin = LocalOrigin.Of(element.Count, vertex =>
        {
            var rows = RowsFrom(vertex, new byte[rowLength]);
            rows.Next();
            return PositionIn(rows);
        });
        var positions = GC.AllocateUninitializedArray<Vector3>(element.Count);
        MakeRoom();
        context.Execution.ForRanges(element.Count, RowsPerChunk, (first, end) =>
        {
            var buffer = ArrayPool<byte>.Shared.Rent((end - first) * rowLength);
            var rows = RowsFrom(first, buffer.AsSpan(0, (end - first) * rowLength));
            ReadStored(ref rows, first, positions.AsSpan(first..end), origin);
            ArrayPool<byte>.Shared.Return(buffer);
        });
        draft.Stored = (positions, origin);
    }

    [MethodImpl(Kernel)]
    void ReadStored(ref PlyRows rows, int first, Span<Vector3> positions, LocalOrigin origin)
    {
        for (int i = 0; i < positions.Length; i++)
        {
            rows.Next();
            positions[i] = origin.Store(PositionIn(rows));
            ReadAttributes(rows, first + i);
        }
    }

    void MakeRoom()
    {
        draft.Normals.Append(nx < 0 || ny < 0 || nz < 0 ? 0 : element.Count);
        draft.TexCoords.Append(u < 0 || v < 0 ? 0 : element.Count);
        draft.Colors.Append(Colors is null ? 0 : element.Count);
    }

    [MethodImpl(Inline)]
    Point3 PositionIn(in PlyRows row) => new(row[x], row[y], z < 0 ? 0 : row[z]);

    [MethodImpl(Inline)]
    void ReadAttributes(in PlyRows row, int vertex)
    {
        if (draft.Normals.Count > 0)
            draft.Normals[vertex] = new((float)row[nx], (float)row[ny], (float)row[nz]);
        if (draft.TexCoords.Count > 0)
            draft.TexCoords[vertex] = FileTexCoords.From(row[u], row[v]);
        if (Colors is not null)
            draft.Colors[vertex] = Colors.In(row);
    }
}
