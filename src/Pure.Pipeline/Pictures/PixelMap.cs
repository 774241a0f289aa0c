using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline;

/// <summary>An immutable grid with a value at each pixel, such as a depth map. Row 0 is at the top.</summary>
/// <typeparam name="T">What a pixel holds.</typeparam>
public sealed record PixelMap<T> where T : unmanaged, IEquatable<T>
{
    const int Side = TileGrid.Side;

    readonly ImmutableArray<ImmutableArray<T>> tiles;

    /// <summary>Copies values that are given row by row.</summary>
    public PixelMap(int width, int height, ReadOnlySpan<T> values)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, (long)width * height);
        Width = width;
        Height = height;
        var made = new ImmutableArray<T>[Grid.Count];
        for (int index = 0; index < made.Length; index++)
        {
            var area = Grid[index];
            var tile = new T[Side * Side];
            for (int row = 0; row < area.Height; row++)
                values.Slice((area.Y + row) * width + area.X, area.Width).CopyTo(tile.AsSpan(row * Side));
            made[index] = tile.Frozen();
        }

        tiles = made.Frozen();
    }

    /// <summary>Asks a pure function for the value at each column and row.</summary>
    public PixelMap(int width, int height, Func<int, int, T> valueAt) : this(width, height, valueAt, Execution.Default)
    {
    }

    internal PixelMap(int width, int height, Func<int, int, T> valueAt, Execution execution)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        Width = width;
        Height = height;
        tiles = execution.Map(Grid.Count, index =>
        {
            var area = Grid[index];
            var tile = new T[Side * Side];
            for (int row = 0; row < area.Height; row++)
            {
                for (int column = 0; column < area.Width; column++)
                    tile[row * Side + column] = valueAt(area.X + column, area.Y + row);
            }

            return tile.Frozen();
        }).Frozen();
    }

    /// <summary>
    /// Adopts full-sized tiles in the order of a <see cref="TileGrid"/>. What overhangs the edge is never read.
    /// </summary>
    internal PixelMap(int width, int height, ImmutableArray<ImmutableArray<T>> tiles)
    {
        Width = width;
        Height = height;
        this.tiles = tiles;
    }

    /// <summary>The number of columns.</summary>
    public int Width { get; }

    /// <summary>The number of rows.</summary>
    public int Height { get; }

    TileGrid Grid => new(new(0, 0, Width, Height));

    /// <summary>The value at a column and row.</summary>
    public T this[int x, int y] => Grid.Area.Contains(x, y)
        ? tiles[Grid.IndexAt(x, y)][y % Side * Side + x % Side]
        : throw new ArgumentOutOfRangeException(null, $"({x}, {y}) is outside {Width} × {Height} pixels.");

    /// <summary>Copies one row to the start of a span.</summary>
    public void CopyRow(int y, Span<T> destination)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)Height, nameof(y));
        CopyRun(0, y, destination[..Width]);
    }

    /// <summary>Fills a span with the values of one row from a column on.</summary>
    internal void CopyRun(int x, int y, Span<T> destination)
    {
        for (int index = Grid.IndexAt(x, y), column = x % Side; !destination.IsEmpty; index++, column = 0)
        {
            int count = Math.Min(Side - column, destination.Length);
            tiles[index].AsSpan(y % Side * Side + column, count).CopyTo(destination);
            destination = destination[count..];
        }
    }

    /// <summary>Copies all values, row by row with no gaps, to the start of a span.</summary>
    public void CopyTo(Span<T> destination)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(destination.Length, (long)Width * Height);
        for (int y = 0; y < Height; y++)
            CopyRow(y, destination[(y * Width)..]);
    }

    /// <summary>All values, row by row.</summary>
    public T[] ToArray()
    {
        var values = new T[(long)Width * Height];
        CopyTo(values);
        return values;
    }

    /// <summary>Applies a pure function to each value.</summary>
    public PixelMap<TResult> Map<TResult>(Func<T, TResult> map) where TResult : unmanaged, IEquatable<TResult> =>
        new(Width, Height, (x, y) => map(this[x, y]));

    /// <summary>The values inside a rectangle.</summary>
    public PixelMap<T> Crop(PixelRect area) => Grid.Area.Contains(area)
        ? new(area.Width, area.Height, (x, y) => this[area.X + x, area.Y + y], Execution.Serial)
        : throw new ArgumentOutOfRangeException(nameof(area), $"It must lie inside {Width} × {Height} pixels.");

    /// <summary>Whether both have the same size and the same bits at every pixel.</summary>
    public bool Equals(PixelMap<T>? other)
    {
        if (other is null || (Width, Height) != (other.Width, other.Height))
            return false;
        T[] mine = new T[Width], theirs = new T[Width];
        for (int y = 0; y < Height; y++)
        {
            CopyRow(y, mine);
            other.CopyRow(y, theirs);
            if (!MemoryMarshal.AsBytes(mine.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(theirs.AsSpan())))
                return false;
        }

        return true;
    }

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Width, Height, this[Width / 2, Height / 2]);
}
