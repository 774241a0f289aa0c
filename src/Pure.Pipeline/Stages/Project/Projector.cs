using Pure.Pipeline.Internal.Stages.Clip;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>The work of stage 4 for one instance, on a pack of triangles at a time.</summary>
readonly struct Projector
{
    /// <summary>
    /// Backs give way by a few units in the last place, so that none shows through the front at a silhouette.
    /// </summary>
    public const float BackFaceYield = 1 - 1f / (1 << 20);

    /// <summary>Outlined faces give way as if they were at most this steep.</summary>
    const double SteepestOutlined = 6;

    readonly float halfWidth, halfHeight, strokeReach, outlineReach, yieldPerNearness, yieldAtFar;
    readonly bool cullsBacks, isMirrored;

    [MethodImpl(Inline)]
    public Projector(ScreenScene screen, in Instance instance)
    {
        const float Half = ScreenVertex.StepsPerPixel / 2;
        (halfWidth, halfHeight) = (screen.Viewport.Width * Half, screen.Viewport.Height * Half);
        strokeReach = (float)instance.StrokeWidth * Half;
        isMirrored = instance.Transform.Determinant < 0;
        cullsBacks = !instance.Material.HasHalo
            && (screen.Culling == Culling.Back || (screen.Culling == Culling.Auto && instance.Material.SingleSided));
        if (instance.OutlineWidth > 0)
        {
            outlineReach = (float)(instance.OutlineWidth + 0.5) * Half;
            (yieldPerNearness, yieldAtFar) = MostYield(screen, outlineReach / halfHeight / 2 * SteepestOutlined);
        }
    }

    public bool DrawsStrokes => strokeReach > 0;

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
        var (dx, dy) = (pack.C.X - pack.A.X, pack.C.Y - pack.A.Y);
        dx = (dx.Is(Floats.Zero) & dy.Is(Floats.Zero)).Select(halves, dx);
        var scale = strokeReach / (dx * dx + dy * dy).Sqrt();
        var along = new Vectors((dx * scale).Round(), (dy * scale).Round(), Floats.Zero);
        var aside = new Vectors(-along.Y, along.X, Floats.Zero);
        (pack.A, pack.B, pack.C) = (pack.A - along + aside, pack.A - along - aside, pack.C + along + aside);
    }

    /// <summary>Makes every triangle clockwise, and tells which have an area and are not culled.</summary>
    [MethodImpl(Inline)]
    public int Orient(ref TrianglePack pack, out Ints fronts)
    {
        var area = pack.Area();
        var (reversed, hasArea) = (area < 0, ~area.Is(Floats.Zero));
        fronts = DrawsStrokes ? hasArea : isMirrored ? area > 0 : reversed;
        (pack.B, pack.C) = (Vectors.Select(reversed, pack.C, pack.B), Vectors.Select(reversed, pack.B, pack.C));
        return (cullsBacks ? fronts : hasArea).Bits();
    }

    /// <summary>Settles the nearness of oriented triangles.</summary>
    [MethodImpl(Inline)]
    public void FitDepth(ref TrianglePack pack, Ints fronts)
    {
        if (!cullsBacks)
            Recede(ref pack, fronts.Select(Floats.One, Of(BackFaceYield)), Floats.Zero);
        pack.FitPlane();
        if (outlineReach > 0)
            YieldToOutline(ref pack);
    }

    /// <summary>
    /// The nearness lost by moving back a share of the picture's height, as a linear function of nearness.
    /// </summary>
    static (float PerNearness, float AtFar) MostYield(ScreenScene screen, double share)
    {
        var projection = screen.Clip.Projection;
        var ((near, far), step) = (projection.Planes, share * (projection.WindowMax.Y - projection.WindowMin.Y));
        return projection.IsPerspective
            ? ((float)step, (float)(step * near / (far - near)))
            : (0, (float)(step / (far - near)));
    }

    [MethodImpl(Inline)]
    static void Recede(ref TrianglePack pack, Floats factor, Floats offset)
    {
        pack.A = new(pack.A.X, pack.A.Y, MulAdd(pack.A.Z, factor, offset));
        pack.B = new(pack.B.X, pack.B.Y, MulAdd(pack.B.Z, factor, offset));
        pack.C = new(pack.C.X, pack.C.Y, MulAdd(pack.C.Z, factor, offset));
    }

    /// <summary>Moves each face back by as much as it rises across the width of a line along its edge.</summary>
    [MethodImpl(Kernel)]
    void YieldToOutline(ref TrianglePack pack)
    {
        var most = MulAdd(pack.Nearest, yieldPerNearness, yieldAtFar);
        var rise = (pack.SlopeX.Abs() + pack.SlopeY.Abs()) * outlineReach;
        Recede(ref pack, Of(BackFaceYield), -MulAdd(most, 1f / 64, rise.AtMost(most)));
        pack.FitPlane();
    }
}
