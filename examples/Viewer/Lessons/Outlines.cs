namespace Pure.Viewer;

/// <summary>The page gets a polygon as x, y, x, y and so on, in shares of the picture's width and height.</summary>
static class Outlines
{
    public static float[] Of(IEnumerable<Point2> pixels, Viewport viewport) =>
        [.. pixels.SelectMany(at => new[] { Share(at.X, viewport.Width), Share(at.Y, viewport.Height) })];

    public static Point2[] InPixels(this ScreenTriangle triangle) =>
        [triangle.A.ToPixels(), triangle.B.ToPixels(), triangle.C.ToPixels()];

    static float Share(double pixels, int side) => (float)Math.Round(pixels / side, 5);
}
