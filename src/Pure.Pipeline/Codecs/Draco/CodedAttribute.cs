using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>Attributes that share one order of values, and the way in which each is coded.</summary>
sealed record AttributeGroup(DracoAttribute[] Attributes, byte[] Codings)
{
    public static AttributeGroup Read(DracoReader reader)
    {
        var attributes = DracoAttribute.ReadList(reader);
        return new(attributes, reader.Take(attributes.Length).ToArray());
    }
}

/// <summary>
/// One attribute on its way through the decoder. The encoder quantised its values, predicted each from the earlier
/// ones, and entropy-coded the corrections. Only the last step has to be undone in the order of the stream.
/// </summary>
sealed class CodedAttribute
{
    const int Verbatim = 0, Quantized = 2, Octahedral = 3;
    const int NoPrediction = -2, Difference = 0, Parallelogram = 1, MultiParallelogram = 4, TexCoords = 5, Normals = 6;
    const int WrapTransform = 1, OctahedronTransform = 3;
    const int PointsPerJob = 1 << 14;

    readonly DracoReader place;
    readonly int coding;
    readonly ReadOnlyMemory<byte> verbatim;
    readonly int[] integers = [];
    Predictor? predictor;
    Correction? correction;
    Quantization? quantization;

    CodedAttribute(DracoReader reader, DracoAttribute attribute, int coding, int count, bool isOnMesh)
    {
        place = reader.Bookmark();
        Attribute = attribute;
        this.coding = coding;
        if (coding > Octahedral || (coding == Octahedral && attribute.Components != 3))
            throw reader.Fail($"the coding {coding} does not suit the attribute");
        if (coding == Verbatim)
        {
            verbatim = reader.Take((long)count * Width * SizeOf(attribute.Type));
            return;
        }

        int method = (sbyte)reader.Byte();
        if (method != NoPrediction && reader.Byte() != (coding == Octahedral ? OctahedronTransform : WrapTransform))
            throw reader.Fail("the attribute's prediction transform is not supported");
        bool isEntropyCoded = reader.Byte() > 0;
        long length = (long)count * Width;
        integers = isEntropyCoded ? RansSymbols.Read(reader, length, Width) : ReadPlain(reader, length);
        if (method != NoPrediction)
            ReadPrediction(reader, isOnMesh ? method : Difference, count);
    }

    public DracoAttribute Attribute { get; }

    public bool NeedsPositions => predictor is { NeedsPositions: true };

    /// <summary>The numbers stored for each value.</summary>
    int Width => coding == Octahedral ? 2 : Attribute.Components;

    /// <summary>Reads a group's data, which has <paramref name="count"/> values of each attribute.</summary>
    public static CodedAttribute[] Read(DracoReader reader, AttributeGroup group, int count, bool isOnMesh)
    {
        var all = new CodedAttribute[group.Attributes.Length];
        for (int i = 0; i < all.Length; i++)
            all[i] = new(reader, group.Attributes[i], group.Codings[i], count, isOnMesh);
        foreach (var each in all)
        {
            each.quantization = each.coding switch
            {
                Quantized => Quantization.Read(reader, each.Width),
                Octahedral => Quantization.ReadOctahedral(reader),
                _ => Quantization.None(each.Width),
            };
        }

        return all;
    }

    /// <summary>Turns the corrections into the quantised values, and gives those, unless they are verbatim.</summary>
    [MethodImpl(Kernel)]
    public Integers? Restore(Traversal? order, Integers? positions)
    {
        if (NeedsPositions && positions is not { Components: 3 })
            throw place.Fail("the attribute is predicted from positions that are not there");
        var known = new Integers(integers, Width, order);
        if (predictor is null || correction is null)
        {
            foreach (ref int value in integers.AsSpan())
                value = Zigzag.Decode((uint)value);
            return coding == Verbatim ? null : known;
        }

        Span<int> prediction = stackalloc int[Width];
        for (int value = 0, count = known.Count; value < count; value++)
        {
            predictor.Predict(value, known, positions, prediction);
            correction.Apply(prediction, known[value]);
        }

        return known;
    }

    /// <summary>The restored attribute, with a value for each point. A mesh's points are given by corners.</summary>
    public DracoAttribute ToPoints(int count, Traversal? order, int[]? corners)
    {
        int components = Attribute.Components, width = Width, size = SizeOf(Attribute.Type);
        float[] values = place.Allocate<float>((long)count * components);
        var grid = quantization!;
        place.Execution.ForRanges(count, PointsPerJob, [MethodImpl(Kernel)] (start, end) =>
        {
            for (int point = start; point < end; point++)
            {
                int from = width * (order is null ? point : order.ValueAt(corners![point]));
                var value = values.AsSpan(point * components, components);
                if (coding == Octahedral)
                {
                    float y = grid.ValueOf(integers[from], 0), z = grid.ValueOf(integers[from + 1], 1);
                    OctahedronCorrection.ToDirection(y, z).CopyTo(value);
                    continue;
                }

                for (int i = 0; i < value.Length; i++)
                {
                    value[i] = coding == Verbatim
                        ? NumberAt(verbatim.Span[((from + i) * size)..], Attribute.Type)
                        : grid.ValueOf(integers[from + i], i);
                }
            }
        });
        return Attribute with { Values = values };
    }

    static int[] ReadPlain(DracoReader reader, long length)
    {
        int size = reader.Within(reader.Byte(), sizeof(int), "bytes in a value");
        var bits = new PackedBits(reader.Take(length * size));
        int[] values = reader.Allocate<int>(length);
        foreach (ref int value in values.AsSpan())
            value = (int)bits.Read(8 * size);
        return values;
    }

    static int SizeOf(DracoType type) => type switch
    {
        DracoType.Int8 or DracoType.UInt8 or DracoType.Bool => 1,
        DracoType.Int16 or DracoType.UInt16 => 2,
        DracoType.Int32 or DracoType.UInt32 or DracoType.Float32 => 4,
        _ => 8,
    };

    static float NumberAt(ReadOnlySpan<byte> bytes, DracoType type) => type switch
    {
        DracoType.Float32 => BinaryPrimitives.ReadSingleLittleEndian(bytes),
        DracoType.Float64 => (float)BinaryPrimitives.ReadDoubleLittleEndian(bytes),
        DracoType.Int8 => (sbyte)bytes[0],
        DracoType.Int16 => BinaryPrimitives.ReadInt16LittleEndian(bytes),
        DracoType.UInt16 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
        DracoType.Int32 => BinaryPrimitives.ReadInt32LittleEndian(bytes),
        DracoType.UInt32 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        DracoType.Int64 => BinaryPrimitives.ReadInt64LittleEndian(bytes),
        DracoType.UInt64 => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        _ => bytes[0],
    };

    /// <summary>The data of the correction comes first for normals, and last for all else.</summary>
    void ReadPrediction(DracoReader reader, int method, int count)
    {
        var octahedron = coding == Octahedral ? new OctahedronCorrection(reader) : null;
        predictor = (method, octahedron) switch
        {
            (Difference, _) => new DifferencePredictor(),
            (Normals, not null) => new NormalPredictor(octahedron, new(reader)),
            (Parallelogram, null) => new ParallelogramPredictor(),
            (MultiParallelogram, null) => new MultiParallelogramPredictor(reader, Width),
            (TexCoords, null) when Width == 2 => new TexCoordPredictor(reader, count),
            _ => throw place.Fail($"the prediction scheme {method} is not supported for this attribute"),
        };
        correction = octahedron ?? (Correction)new WrapCorrection(reader);
    }
}
