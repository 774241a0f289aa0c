using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>
/// Devillers and Gandoin's coding of a point cloud. All of a point's attributes together are one place on a grid of
/// many dimensions. The grid is halved again and again, and only the number of points in each half is stored.
/// </summary>
/// <remarks>The specification leaves this out. The layout of its fields is that of Draco 1.5's encoder.</remarks>
sealed class KdTree
{
    /// <summary>With 32 halvings of each, this bounds the depth of the recursion.</summary>
    const int MostDimensions = 64;

    /// <summary>From this level of compression, cells of so many points name the axis that they are cut on.</summary>
    const int AxisChoosingLevel = 6, AxisChoosingCount = 64;

    readonly DracoReader reader;
    readonly Func<int, uint> imbalances;
    readonly WordBits lowBits, axes, sides;
    readonly bool choosesAxes;
    readonly uint[] cellOrigin;
    readonly int[] bitsLeft, coordinates;
    int written;

    KdTree(DracoReader reader, int level, int bits, int dimensions, int[] coordinates)
    {
        this.reader = reader;
        this.coordinates = coordinates;
        choosesAxes = level == AxisChoosingLevel;
        cellOrigin = new uint[dimensions];
        bitsLeft = [.. Enumerable.Repeat(bits, dimensions)];
        imbalances = level < 2 ? new WordBits(reader).Read : EntropyCoded(reader, hasListForEachBit: level >= 4);
        lowBits = new(reader);
        axes = new(reader);
        sides = new(reader);
    }

    public static DracoAttribute[] Read(DracoReader reader, int points)
    {
        var groups = Enumerable.Range(0, reader.Byte()).Select(_ => DracoAttribute.ReadList(reader)).ToList();
        return [.. groups.SelectMany(attributes => ReadGroup(reader, attributes, points))];
    }

    static DracoAttribute[] ReadGroup(DracoReader reader, DracoAttribute[] attributes, int points)
    {
        int dimensions = reader.Within(attributes.Sum(each => (long)each.Components), MostDimensions, "dimensions");
        int level = reader.Within(reader.Byte(), AxisChoosingLevel, "levels of compression");
        int bits = reader.Within(reader.Int32(), 32, "bits in a value");
        if (reader.Int32() != points || dimensions == 0)
            throw reader.Fail("the tree does not hold the cloud's points");
        int[] coordinates = reader.Allocate<int>((long)points * dimensions);
        if (points > 0)
            new KdTree(reader, level, bits, dimensions, coordinates).ReadCell(points, lastAxis: 0);

        // The grids of all the real attributes come first, and then the least values of the signed ones.
        var grids = Array.ConvertAll(attributes, each =>
            each.IsFloat ? Quantization.Read(reader, each.Components) : Quantization.None(each.Components));
        foreach (var (attribute, grid) in attributes.Zip(grids))
        {
            bool isSigned = attribute.Type is DracoType.Int8 or DracoType.Int16 or DracoType.Int32;
            for (int i = 0; isSigned && i < grid.Origin.Length; i++)
                grid.Origin[i] = Zigzag.Decode(reader.Varint());
        }

        for (int each = 0, firstAxis = 0; each < attributes.Length; firstAxis += attributes[each++].Components)
        {
            int width = attributes[each].Components;
            float[] values = reader.Allocate<float>((long)points * width);
            for (int point = 0; point < points; point++)
            {
                for (int i = 0; i < width; i++)
                    values[point * width + i] = grids[each].ValueOf(coordinates[point * dimensions + firstAxis + i], i);
            }

            attributes[each] = attributes[each] with { Values = values };
        }

        return attributes;
    }

    static Func<int, uint> EntropyCoded(DracoReader reader, bool hasListForEachBit)
    {
        // After the 32 lists of a number's bits comes one for single bits, which a tree has no use for.
        RansBits[] lists = [.. Enumerable.Range(0, hasListForEachBit ? 33 : 1).Select(_ => new RansBits(reader))];
        return width =>
        {
            uint value = 0;
            for (int bit = 0; bit < width; bit++)
                value = 2 * value + (lists[hasListForEachBit ? bit : 0].Read() ? 1u : 0);
            return value;
        };
    }

    [MethodImpl(Kernel)]
    void ReadCell(int count, int lastAxis)
    {
        if (count == 0)
            return;
        int axis = AxisOf(count, lastAxis);
        if (count <= 2 || bitsLeft[axis] == 0)
        {
            for (int point = 0; point < count; point++)
                ReadPoint(axis, isAtOrigin: bitsLeft[axis] == 0);
            return;
        }

        if (count > 1 << 16)
            reader.Execution.Cancellation.ThrowIfCancellationRequested();
        int fewer = count / 2 - (int)imbalances(int.Log2(count));
        if (fewer < 0)
            throw reader.Fail("half of a cell has more points than the whole");
        int lower = 2 * fewer == count || sides.Read(1) == 1 ? fewer : count - fewer;
        bitsLeft[axis]--;
        cellOrigin[axis] += 1u << bitsLeft[axis];
        ReadCell(count - lower, axis);
        cellOrigin[axis] -= 1u << bitsLeft[axis];
        ReadCell(lower, axis);
        bitsLeft[axis]++;
    }

    int AxisOf(int count, int lastAxis)
    {
        if (!choosesAxes)
            return (lastAxis + 1) % bitsLeft.Length;
        if (count >= AxisChoosingCount)
            return reader.Within(axes.Read(4), bitsLeft.Length - 1, "axes before the chosen one");
        int longest = 0;
        for (int axis = 1; axis < bitsLeft.Length; axis++)
            longest = bitsLeft[axis] > bitsLeft[longest] ? axis : longest;
        return longest;
    }

    /// <summary>In a cell with hardly any points it is shorter to write out where in it they are.</summary>
    void ReadPoint(int axis, bool isAtOrigin)
    {
        for (int i = 0; i < bitsLeft.Length; i++, axis = axis + 1 < bitsLeft.Length ? axis + 1 : 0)
            coordinates[written + axis] = (int)(cellOrigin[axis] | (isAtOrigin ? 0 : lowBits.Read(bitsLeft[axis])));
        written += bitsLeft.Length;
    }

    /// <summary>Plain bits, highest first, in little-endian words of 32.</summary>
    sealed class WordBits(DracoReader reader)
    {
        ReadOnlyMemory<byte> unread = reader.Take(reader.Int32());
        ulong window;
        int bitsInWindow;

        public uint Read(int width)
        {
            if (bitsInWindow < width)
            {
                if (!BinaryPrimitives.TryReadUInt32LittleEndian(unread.Span, out uint word))
                    throw reader.Fail("the tree's bits end too soon");
                unread = unread[sizeof(uint)..];
                window = (window << 32) | word;
                bitsInWindow += 32;
            }

            bitsInWindow -= width;
            return (uint)((window >> bitsInWindow) & ((1UL << width) - 1));
        }
    }
}
