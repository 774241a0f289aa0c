using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// Generates normals for the common case, one position to a lane: a few faces that all lie within half the crease angle
/// of their mean, and so within the whole of each other.
/// </summary>
sealed class PlainFans(VertexFans fans, CornerNormals normals, double creaseAngle, Arena arena)
{
    const int MostWedges = 12, Stride = MostWedges * Most;

    readonly float halfCrease = (float)Portable.Cos(creaseAngle / 2);

    // A row of lanes for the first wedge of each fan, a row for the second, and so on.
    readonly ScratchVectors toNext = new(arena.Take<float>(3 * Stride), Stride);
    readonly ScratchVectors toPrevious = new(arena.Take<float>(3 * Stride), Stride);
    readonly ScratchVectors faceNormals = new(arena.Take<float>(3 * Stride), Stride);
    readonly Scratch<float> weights = arena.Take<float>(Stride);
    readonly Scratch<int> targets = arena.Take<int>(Stride), counts = arena.Take<int>(Most);

    /// <summary>Does a vector's worth of fans, and returns a bit for each that is not the common case.</summary>
    [MethodImpl(Kernel)]
    public int Smooth(int first, int end)
    {
        var (rows, left) = Gather(first, end);
        var count = counts.Load(0);
        var heaviest = Floats.Zero;
        var sum = Vectors.Of(Floats.Zero);
        for (int row = 0; row < rows; row++)
        {
            var wedges = new Wedges(toNext[row * Count], toPrevious[row * Count]);
            faceNormals.Store(row * Count, Vectors.Select(count > row, wedges.Normal, Vectors.Of(Floats.Zero)));
            weights.Store(row * Count, (count > row).Keep(wedges.Weight));
            heaviest = heaviest.AtLeast(weights.Load(row * Count));
        }

        var unit = Wedges.UnitOf(heaviest, count.AtLeast(1).ToFloats());
        for (int row = 0; row < rows; row++)
            sum += (faceNormals[row * Count] * (weights.Load(row * Count) * unit)).Round();
        var mean = sum.Normalized();
        for (int row = 0; row < rows; row++)
            left |= (count > row & faceNormals[row * Count].Dot(mean) < halfCrease).Bits();

        for (int done = All & ~left; done != 0; done &= done - 1)
        {
            int lane = First(done);
            var normal = new CornerNormals.Packed(mean.At(lane));
            for (int row = 0; row < counts[lane]; row++)
                normals.Set(targets[row * Count + lane], normal);
        }

        return left;
    }

    [MethodImpl(Kernel)]
    (int Rows, int TooLarge) Gather(int first, int end)
    {
        int rows = 0;
        int tooLarge = 0;
        for (int lane = 0; lane < Count; lane++)
        {
            int row = 0;
            int corner = first + lane < end ? fans.First(first + lane) : VertexFans.End;
            for (; corner != VertexFans.End && row < MostWedges; row++, corner = fans.After(corner))
            {
                var (next, previous) = fans.EdgesAt(corner);
                toNext.Set(row * Count + lane, next);
                toPrevious.Set(row * Count + lane, previous);
                targets[row * Count + lane] = VertexFans.IndexOf(corner);
            }

            counts[lane] = row;
            rows = Math.Max(rows, row);
            tooLarge |= corner == VertexFans.End ? 0 : 1 << lane;
        }

        return (rows, tooLarge);
    }
}
