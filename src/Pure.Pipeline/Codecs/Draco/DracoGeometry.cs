namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>What an attribute means. Files may have others, which glTF tells apart by their ids.</summary>
enum DracoSemantic
{
    Position,
    Normal,
    Color,
    TexCoord,
}

/// <summary>The type in which an attribute's numbers were given to the encoder.</summary>
enum DracoType
{
    Int8 = 1,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float32,
    Float64,
    Bool,
}

/// <summary>One attribute of a stream.</summary>
sealed record DracoAttribute(DracoSemantic Semantic, DracoType Type, int Components, int Id)
{
    /// <summary>The components of each point in turn. Integers keep their values, and are not normalised.</summary>
    public float[] Values { get; init; } = [];

    public bool IsFloat => Type is DracoType.Float32 or DracoType.Float64;

    /// <summary>Reads the descriptions of the attributes that one of the stream's attribute decoders holds.</summary>
    public static DracoAttribute[] ReadList(DracoReader reader)
    {
        const int ShortestDescription = 5;
        var attributes = new DracoAttribute[reader.Count(reader.Left / ShortestDescription, "attributes")];
        foreach (ref var attribute in attributes.AsSpan())
        {
            var fields = reader.Take(4).Span;
            attribute = new((DracoSemantic)fields[0], (DracoType)fields[1], fields[2], (int)reader.Varint());
            if (attribute.Type is < DracoType.Int8 or > DracoType.Bool || attribute.Components == 0)
                throw reader.Fail("an attribute has no type or no components");
        }

        return attributes;
    }
}

/// <summary>A decoded mesh or point cloud. A point is what glTF calls a vertex: a value of each attribute.</summary>
/// <param name="PointCount">The number of points.</param>
/// <param name="Triangles">Three points for each triangle, or null for a point cloud.</param>
/// <param name="Attributes">In the stream's order.</param>
sealed record DracoGeometry(int PointCount, int[]? Triangles, DracoAttribute[] Attributes);
