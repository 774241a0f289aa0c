using System.Numerics;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Shade;
using Pure.Pipeline.Internal.Tiles;

namespace Pure.Pipeline.Internal.Stages.Readouts;

/// <summary>Fills a row of a pass, in whole vectors, from the sample with an index on.</summary>
delegate void ReadRow<T>(VisibilityBuffer buffer, int index, Span<T> row);

/// <summary>A pass that needs nothing but the visibility buffer.</summary>
sealed class BufferReader<T>(VisibilityBuffer buffer, ReadRow<T> read) : ITileShader<T>
    where T : unmanaged, IEquatable<T>
{
    public float SolidFrom => AlphaTest.AnyAlpha;

    public static PixelMap<T> Read(Visibility visibility, T blank, ReadRow<T> read, Execution execution) =>
        new TileJob<T>(
            visibility, visibility.Coverage.Sampling.Layout, driver => new BufferReader<T>(driver.Buffer, read),
            execution).Draw(blank);

    public void Paint(PixelRect area, ArraySegment<T> rows)
    {
        for (int y = 0; y < area.Height; y++)
            read(buffer, y * SamplePlanes.Stride, rows.AsSpan(y * TileGrid.Side, Lanes.RoundUp(area.Width)));
    }
}

/// <summary>The pass of normals, which are found as colours are.</summary>
sealed class NormalReader(SampleShader samples) : ITileShader<Vector3>
{
    public float SolidFrom => AlphaTest.AnyAlpha;

    public void Paint(PixelRect area, ArraySegment<Vector3> rows)
    {
        samples.ShadeBuffer();
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0; x < area.Width; x++)
                rows[y * TileGrid.Side + x] = samples.Colors.Rgb.Get(y * SamplePlanes.Stride + x);
        }
    }
}
