namespace Pure.Pipeline.Internal.Codecs.Meshopt;

/// <summary>What a compressed stream holds.</summary>
enum MeshoptMode
{
    Attributes,
    Triangles,
    Indices,
}

/// <summary>How attributes were recast, to compress better, before they were compressed.</summary>
enum MeshoptFilter
{
    None,
    Octahedral,
    Quaternion,
    Exponential,
    Color,
}

/// <summary>
/// meshoptimizer's compression, as Appendices A and B of KHR_meshopt_compression specify it. It packs a plain list
/// of elements and knows nothing of meshes: each element is stored as its difference from what came just before,
/// which in a mesh that is ordered for the vertex cache is small. EXT_meshopt_compression is a subset.
/// </summary>
static class MeshoptDecoder
{
    /// <summary>The elements, each of <paramref name="stride"/> bytes. The caller has afforded their memory.</summary>
    public static byte[] Decode(
        ReadOnlySpan<byte> stream, int count, int stride, MeshoptMode mode, MeshoptFilter filter)
    {
        if (FaultOf(count, stride, mode, filter) is { } fault)
            throw new BadFileException(fault);

        // The best that can happen is that a block of 256 elements takes two bits for each byte of an element.
        const int BestRatio = 1024;
        if ((long)count * stride > Math.Min((long)stream.Length * BestRatio, Array.MaxLength))
            throw BadFileException.AtByte(stream.Length, $"the data is too short for {count} elements");
        var elements = new byte[count * stride];
        if (mode == MeshoptMode.Attributes)
            AttributeCodec.Decode(stream, elements, stride);
        else if (mode == MeshoptMode.Triangles)
            TriangleCodec.Decode(stream, new(elements, stride));
        else
            IndexCodec.Decode(stream, new(elements, stride));
        MeshoptFilters.Undo(filter, elements, stride);
        return elements;
    }

    static string? FaultOf(int count, int stride, MeshoptMode mode, MeshoptFilter filter)
    {
        bool strideFits = (mode, filter) switch
        {
            (not MeshoptMode.Attributes, _) => stride is 2 or 4,
            (_, MeshoptFilter.Octahedral or MeshoptFilter.Color) => stride is 4 or 8,
            (_, MeshoptFilter.Quaternion) => stride is 8,
            _ => stride is >= 4 and <= 256 && stride % 4 == 0,
        };
        return count < 0 ? "the count is negative"
            : !strideFits ? $"a stride of {stride} bytes does not suit the mode and the filter"
            : mode != MeshoptMode.Attributes && filter != MeshoptFilter.None ? "indices cannot have a filter"
            : mode == MeshoptMode.Triangles && count % 3 != 0 ? $"{count} indices do not make whole triangles"
            : null;
    }
}
