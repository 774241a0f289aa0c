namespace Pure.Textbook;

/// <summary>
/// Stage 4: from clip space to the screen. Dividing by w makes far things small. The result is snapped to whole 256ths
/// of a pixel, so that every later test is exact. Each corner keeps its w, which interpolation will need.
/// </summary>
public static class Project
{
    /// <summary>Projects each triangle, and drops those that face away and are culled.</summary>
    public static ScreenScene Run(ClipScene clip, Viewport viewport, Culling culling)
    {
        var triangles =
            from triangle in clip.Triangles
            let instance = clip.Eye.Instances[triangle.Surface.Instance]
            let projected = ToScreen(triangle, viewport, isMirrored: instance.Transform.Determinant < 0)
            where projected.IsFrontFacing || !CullsBacks(culling, instance.Material)
            select projected;
        return new(clip, viewport, triangles);
    }

    /// <summary>A front runs counter-clockwise. A mirror reverses that, and swapping two corners undoes it.</summary>
    static ScreenTriangle ToScreen(ClipTriangle triangle, Viewport viewport, bool isMirrored)
    {
        var weights = triangle.Weights ?? CornerWeights.Whole;
        var a = ToScreen(triangle.A, weights.A, viewport);
        var b = ToScreen(triangle.B, weights.B, viewport);
        var c = ToScreen(triangle.C, weights.C, viewport);
        return isMirrored ? ScreenTriangle.Of(a, c, b, triangle.Surface) : ScreenTriangle.Of(a, b, c, triangle.Surface);
    }

    /// <summary>After the division, x runs from −1 to 1 rightwards and y upwards. Pixels count downwards.</summary>
    static ScreenCorner ToScreen(Point4 point, Barycentric weights, Viewport viewport)
    {
        double x = (1 + point.X / point.W) / 2 * viewport.Width;
        double y = (1 - point.Y / point.W) / 2 * viewport.Height;
        double nearness = point.Z / point.W;
        return new(new(Snap(x), Snap(y), (float)nearness), point.W, weights);
    }

    static int Snap(double pixels) => (int)Math.Round(pixels * ScreenVertex.StepsPerPixel);

    static bool CullsBacks(Culling culling, Material material) =>
        culling == Culling.Back || (culling == Culling.Auto && material.SingleSided);
}
