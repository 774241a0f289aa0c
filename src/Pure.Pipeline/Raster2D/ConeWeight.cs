namespace Pure.Pipeline.Internal.Raster2D;

/// <summary>The weight 3 / π · (1 − r) about a pixel's centre: a cone of radius 1 and volume 1.</summary>
static class ConeWeight
{
    /// <summary>The volume of the cone that stands on a polygon, summed over the triangles from its centre.</summary>
    public static double Over(Polygon2 polygon, Point2 center) =>
        Math.Abs(polygon.ProperEdges.Sum(edge => OverTriangle(edge, center)));

    static double OverTriangle(Segment2 edge, Point2 center)
    {
        var (from, to) = edge;
        double length = edge.Length;
        double height = edge.Side(center) / length;
        double start = ((from.X - center.X) * (to.X - from.X) + (from.Y - center.Y) * (to.Y - from.Y)) / length;
        return Math.Sign(height)
            * (OverRightTriangle(Math.Abs(height), start + length) - OverRightTriangle(Math.Abs(height), start));
    }

    /// <summary>The triangle from the centre straight to a line <paramref name="h"/> away, and then along it.</summary>
    static double OverRightTriangle(double h, double along)
    {
        if (h < 1e-12)
            return 0;

        // As far as s the line runs under the cone. Beyond it, the triangle holds a whole sector.
        double s = Math.Min(Math.Abs(along), Math.Sqrt(Math.Max(0, 1 - h * h))), r = Math.Sqrt(h * h + s * s);
        double under = h * (3 * s - s * r - h * h * Portable.Log((s + r) / h)) / (2 * Math.PI);
        double sector = (Portable.Atan2(Math.Abs(along), h) - Portable.Atan2(s, h)) / 360;
        return Math.CopySign(under + sector, along);
    }
}
