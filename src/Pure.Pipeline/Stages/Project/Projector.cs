using Pure.Pipeline.Internal.Stages.Clip;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>The kernel of stage 4, for one instance and a pack of triangles at a time.</summary>
readonly struct Projector
{
    /// <summary>
    /// The depth bias of backs: a few units in the last place, so that none shows through the front at a silhouette.
    /// </summary>
    public const float BackFaceBias = 1 - 1f / (1 << 20);

    /// <summary>The depth bias of an outlined face is that of a face at most this steep.</summary>
    const double SteepestOutlined = 6;

    readonly float halfWidth, halfHeight, strokeRadius, outlineRadius, biasPerNearness, biasAtFar;
    readonly bool cullsBacks, isMirrored;
    readonly CoplanarBias? coplanar;

    [MethodImpl(Inline)]
    public Projector(ScreenScene screen, in Instance instance)
    {
        const float Half = ScreenVertex.StepsPerPixel / 2;
        halfWidth = screen.Viewport.Width * Half;
        halfHeight = screen.Viewport.Height * Half;
        strokeRadius = (float)screen.StrokeWidthOf(instance) * Half;
        isMirrored = instance.Transform.Determinant < 0;
        cullsBacks = !instance.Material.HasHalo
            && (screen.Culling == Culling.Back || (screen.Culling == Culling.Auto && instance.Material.SingleSided));
        if (instance.Mesh.DepthBiases.Items.Length is > 0 and var faces && faces == instance.Mesh.FaceCount)
            coplanar = new(screen, instance);
        if (instance.OutlineWidth > 0)
        {
            outlineRadius = (float)(instance.OutlineWidth + 0.5) * Half;
            (biasPerNearness, biasAtFar) = NearnessLost(screen, outlineRadius / halfHeight / 2 * SteepestOutlined);
        }
    }

    public bool DrawsStrokes => strokeRadius > 0;

    /// <summary>Divides by w and snaps to the grid.</summary>
    [MethodImpl(Inline)]
    public Vectors Snap(in ClipPoints p)
    {
        var overW = 1 / p.W;
        return new(
            MulAdd(p.X * overW, halfWidth, halfWidth).Round(), MulAdd(p.Y * overW, -halfHeight, halfHeight).Round(),
            p.Z * overW);
    }

    /// <summary>Turns each flat triangle (p, p, q) into its half of the rectangle around p and q.</summary>
    /// <param name="pack">The triangles.</param>
    /// <param name="halves">
    /// 1 for a stroke's first triangle and −1 for its second, which tells apart those of a point.
    /// </param>
    [MethodImpl(Kernel)]
    public void Widen(ref TrianglePack pack, Floats halves)
    {
        Floats dx = pack.C.X - pack.A.X, dy = pack.C.Y - pack.A.Y;
        dx = (dx.Is(Floats.Zero) & dy.Is(Floats.Zero)).Select(halves, dx);
        var scale = strokeRadius / (dx * dx + dy * dy).Sqrt();
        var along = new Vectors((dx * scale).Round(), (dy * scale).Round(), Floats.Zero);
        var aside = new Vectors(-along.Y, along.X, Floats.Zero);
        var start = pack.A - along;
        pack.A = start + aside;
        pack.B = start - aside;
        pack.C = pack.C + along + aside;
    }

    /// <summary>Makes every triangle clockwise, and gives a bit for each that has an area and is not culled.</summary>
    [MethodImpl(Inline)]
    public int Orient(ref TrianglePack pack, out Ints fronts)
    {
        var area = pack.Area();
        Ints reversed = area < 0, hasArea = ~area.Is(Floats.Zero);
        fronts = DrawsStrokes ? hasArea : isMirrored ? area > 0 : reversed;
        Vectors b = pack.B, c = pack.C;
        pack.B = Vectors.Select(reversed, c, b);
        pack.C = Vectors.Select(reversed, b, c);
        return (cullsBacks ? fronts : hasArea).Bits();
    }

    /// <summary>Whether <see cref="Orient"/> swapped the last two corners of a triangle that faces this way.</summary>
    public bool HasSwapped(bool isFront) => !DrawsStrokes && isFront != isMirrored;

    /// <summary>Settles the nearness of oriented triangles, given the mesh's triangle in each lane.</summary>
    [MethodImpl(Inline)]
    public void FitDepth(ref TrianglePack pack, Ints fronts, ReadOnlySpan<int> triangles)
    {
        if (!cullsBacks)
            pack.BiasDepth(fronts.Select(Floats.One, Of(BackFaceBias)), Floats.Zero);
        pack.FitPlane();
        coplanar?.Apply(ref pack, fronts, triangles);
        if (outlineRadius > 0)
            BiasForOutline(ref pack);
    }

    /// <summary>
    /// The nearness lost by moving back a share of the picture's height, as a linear function of nearness.
    /// </summary>
    public static (float PerNearness, float AtFar) NearnessLost(ScreenScene screen, double share)
    {
        var projection = screen.Clip.Projection;
        var (near, far) = projection.Planes;
        double step = share * (projection.WindowMax.Y - projection.WindowMin.Y);
        return projection.IsPerspective
            ? ((float)step, (float)(step * near / (far - near)))
            : (0, (float)(step / (far - near)));
    }

    /// <summary>Moves each face back by as much as it rises across the width of a line along its edge.</summary>
    [MethodImpl(Kernel)]
    void BiasForOutline(ref TrianglePack pack)
    {
        var most = MulAdd(pack.Nearest, biasPerNearness, biasAtFar);
        var rise = (pack.SlopeX.Abs() + pack.SlopeY.Abs()) * outlineRadius;
        pack.BiasDepth(Of(BackFaceBias), -MulAdd(most, 1f / 64, rise.AtMost(most)));
        pack.FitPlane();
    }
}
