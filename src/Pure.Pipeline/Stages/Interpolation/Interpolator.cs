using System.Numerics;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using Pure.Pipeline.Internal.Stages.Project;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Interpolation;

/// <summary>
/// Interpolation finds a surface's attributes at a sample from those at its corners. They are not linear on the screen,
/// but divided by w they are (Heckbert and Moreton 1991). It is put off until a sample is known to show: the alpha test
/// of stage 6 asks for some, and stage 7 for the rest. A pack is set up once, and then fills points of a batch.
/// </summary>
sealed class Interpolator(ScreenScene screen, SamplePlanes tile, ShadingSetup setup, Arena arena)
{
    readonly AttributePlanes planes = new(arena);
    readonly CornerAttributes corners = new(arena);
    readonly CornerReader cornerReader = new(setup, arena);
    readonly Vector2 halfViewport = new(screen.Viewport.Width / 2f, screen.Viewport.Height / 2f);
    readonly LinesOfSight sight = new(screen.Clip.Projection, screen.Viewport);

    /// <summary>The distance in pixels between the points that are shaded, by which textures are filtered.</summary>
    readonly float spacing = tile.Layout.ShadesEachSample ? 1 / MathF.Sqrt(tile.Layout.Count) : 1;

    // What the pack in hand has besides its planes and corners.
    Warp? warp;
    Floats sides;

    /// <summary>Finds a pack's planes, and the attributes at its corners.</summary>
    [MethodImpl(Inline)]
    public void SetUp(in Pack pack, in PlacedMesh placed, ShaderVariant variant)
    {
        if (placed.Meshlets.IsCloud)
            SetUpPoints(pack, placed, variant);
        else
            SetUpTriangles(pack, placed, variant);
    }

    // Each is compiled for its own layout of corners.
    [MethodImpl(Kernel), SkipLocalsInit]
    void SetUpPoints(in Pack pack, in PlacedMesh placed, ShaderVariant variant) => SetUp(pack, placed, variant, true);

    [MethodImpl(Kernel), SkipLocalsInit]
    void SetUpTriangles(in Pack pack, in PlacedMesh placed, ShaderVariant variant) =>
        SetUp(pack, placed, variant, false);

    [MethodImpl(Inline)]
    void SetUp(in Pack pack, in PlacedMesh placed, ShaderVariant variant, bool isCloud)
    {
        int first = pack.First;
        var into = corners;
        warp = pack.Stored < 0 ? null : screen.Warps[pack.Stored];
        ref readonly var toClip = ref screen.Clip.Matrices.ItemRef(pack.Instance);
        sides = planes.SetUp(placed, toClip, first, halfViewport, isCloud) * placed.Handedness;
        bool needsPositions = variant.NeedsPositions || warp is not null;
        for (int corner = 0; corner < 3; corner++)
        {
            var normal = placed.NormalsToEye.Apply(placed.Normals.Corners(first, corner, isCloud));
            into.Triple(Channel.Normal, corner)[0] = normal * (placed.DrawsStrokes ? normal.Z.Sign() : sides);
            if (needsPositions)
                into.Triple(Channel.Position, corner)[0] = placed.ToEye.Apply(placed.Meshlets.Corners(first, corner));
        }

        if (CornerReader.HasWorkFor(variant))
            cornerReader.Fill(into, placed, placed.Meshlets.TrianglesOfPack(first), variant, sides);
        if (warp is Warp.Free free)
            planes.SetUp(free);
    }

    /// <summary>Fills a batch from one index to another, for the first of some <see cref="TilePoints"/>.</summary>
    /// <remarks>Whole vectors are written. The next pack overwrites what this one does not need.</remarks>
    [MethodImpl(Kernel)]
    public void Fill(SurfaceBatch batch, int start, int end, Scratch<int> points, ShaderVariant variant)
    {
        var functions = planes;
        var values = corners;
        var varyings = variant.Varyings;
        int texCoords = 2 * variant.TexCoordSets;
        float left = tile.Area.X + 0.5f, top = tile.Area.Y + 0.5f;
        if (warp is Warp.Shift shift)
        {
            left -= shift.Right;
            top -= shift.Down;
        }

        bool eachSample = tile.Layout.ShadesEachSample;
        if (eachSample)
            FindOffsets(batch, start, end, points);
        for (int i = start; i < end; i += Count)
        {
            var bits = points.Load(i - start);
            batch.Destinations.Store(i, bits);
            var point = new TilePoints(bits);
            Floats x = point.Column.ToFloats() + left, y = point.Row.ToFloats() + top;
            if (eachSample)
            {
                x += batch[Channel.Pixel].Load(i);
                y += batch[Channel.Pixel + 1].Load(i);
            }

            var weights = new Barycentrics(functions, values, point.Lane, x, y);
            batch.Normal.Store(i, weights.BlendTriple(Channel.Normal));
            batch[Channel.Pixel].Store(i, x);
            batch[Channel.Pixel + 1].Store(i, y);
            foreach (var channel in varyings)
                batch[channel].Store(i, weights.Blend(channel));
            if (texCoords > 0)
                FillSlopes(batch, i, weights, texCoords);
        }

        for (int i = start; variant.Inputs.Rays is { } rays && i < end; i += Count)
            batch[rays.Side].Store(i, sides.Pick(new TilePoints(batch.Destinations.Load(i)).Lane));
        if (warp is Warp.Free)
            Unwarp(batch, start, end);
    }

    /// <summary>Makes the normals of a full batch unit vectors, and finds the way to the eye.</summary>
    [MethodImpl(Kernel)]
    public void Finish(SurfaceBatch batch)
    {
        var lines = sight;
        for (int i = 0; i < batch.Count; i += Count)
        {
            batch.Normal.Store(i, batch.Normal[i].Normalized());
            batch.ToEye.Store(i, lines.ToEye(batch[Channel.Pixel].Load(i), batch[Channel.Pixel + 1].Load(i)));
        }
    }

    [MethodImpl(Inline)]
    void FillSlopes(SurfaceBatch batch, int i, in Barycentrics weights, int texCoords)
    {
        var across = weights.Slopes(0);
        var down = weights.Slopes(1);
        for (int axis = 0; axis < texCoords; axis++)
        {
            var toB = weights.Step(Channel.TexCoords + axis, 1) * spacing;
            var toC = weights.Step(Channel.TexCoords + axis, 2) * spacing;
            batch[Channel.TexSlopes + 2 * axis].Store(i, MulAdd(toB, across.B, toC * across.C));
            batch[Channel.TexSlopes + 2 * axis + 1].Store(i, MulAdd(toB, down.B, toC * down.C));
        }
    }

    /// <summary>Starts <see cref="Channel.Pixel"/> off with how far each sample lies from its pixel's centre.</summary>
    [MethodImpl(Kernel)]
    void FindOffsets(SurfaceBatch batch, int start, int end, Scratch<int> points)
    {
        for (int i = start; i < end; i++)
        {
            var point = new TilePoints(Of(points[i - start]));
            var (x, y) = tile.Layout.Offset(tile.Area.X + point.Column[0], tile.Area.Y + point.Row[0], point.Sample[0]);
            batch[Channel.Pixel][i] = (float)x / SampleLayout.Steps - 0.5f;
            batch[Channel.Pixel + 1][i] = (float)y / SampleLayout.Steps - 0.5f;
        }
    }

    /// <summary>Replaces each pixel by the one where the camera sees the same point, so highlights go along.</summary>
    [MethodImpl(Kernel)]
    void Unwarp(SurfaceBatch batch, int start, int end)
    {
        Scratch<float> x = batch[Channel.Pixel], y = batch[Channel.Pixel + 1];
        for (int i = start; i < end; i += Count)
        {
            var lanes = new TilePoints(batch.Destinations.Load(i)).Lane;
            var position = new Barycentrics(planes, corners, lanes, x.Load(i), y.Load(i)).BlendTriple(Channel.Position);
            var pixel = sight.PixelOf(position, otherwise: (x.Load(i), y.Load(i)));
            x.Store(i, pixel.X);
            y.Store(i, pixel.Y);
        }
    }
}
