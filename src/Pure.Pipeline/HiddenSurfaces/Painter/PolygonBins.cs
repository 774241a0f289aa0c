using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>For each cell of a <see cref="MaskGrid"/>, the polygons in it that are still to be painted.</summary>
sealed class PolygonBins(int cells)
{
    const int Done = int.MaxValue;

    readonly List<Entry>?[] bins = new List<Entry>?[cells];

    // The polygons by number. The bins hold no references, which spares the collector from following millions.
    readonly List<SortedPolygon> polygons = [];

    /// <summary>For each polygon, the last search that met it, so that none tests it twice; or Done.</summary>
    readonly List<int> lastSearches = [];

    int searches;

    public void Add(SortedPolygon polygon)
    {
        var entry = new Entry(0, polygons.Count, MathF.BitDecrement((float)polygon.Shape.Extent.Min.Z));
        polygons.Add(polygon);
        lastSearches.Add(0);
        foreach (var (cell, bits) in polygon.Masks)
        {
            bins[cell] ??= [];
            bins[cell]!.Add(entry with { Bits = bits });
        }
    }

    /// <summary>Those that a polygon may hide: they share a site with it, and the cheap tests fail.</summary>
    public Stack<SortedPolygon> RivalsOf(SortedPolygon polygon)
    {
        var rivals = new Stack<SortedPolygon>();
        var met = CollectionsMarshal.AsSpan(lastSearches);
        var shape = polygon.Shape;
        double nearest = shape.Extent.Max.Z;
        searches++;
        foreach (var (cell, bits) in polygon.Masks)
        {
            var bin = bins[cell]!;
            for (int i = bin.Count - 1; i >= 0; i--)
            {
                var entry = bin[i];
                if ((bits & entry.Bits) == 0 || entry.Farthest > nearest || met[entry.Number] == searches)
                    continue;
                if (met[entry.Number] == Done || polygons[entry.Number].IsDone)
                {
                    met[entry.Number] = Done;
                    bin[i] = bin[^1];
                    bin.RemoveAt(bin.Count - 1);
                    continue;
                }

                met[entry.Number] = searches;
                var other = polygons[entry.Number];
                if (other.Shape.Face != shape.Face && NewellTests.MayLieBefore(shape, other.Shape, out _))
                    rivals.Push(other);
            }
        }

        return rivals;
    }

    readonly record struct Entry(ulong Bits, int Number, float Farthest);
}
