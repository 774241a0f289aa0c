namespace Pure.Viewer;

/// <summary>Where the triangle that won a pixel lies in each of the strip's seven figures.</summary>
static class Highlight
{
    public static float[][][] Of(SurfaceStory? winner, OpenModel model, ScreenScene screen)
    {
        if (winner is null)
            return [];
        var viewport = new Viewport(screen.Viewport.Width, screen.Viewport.Height);
        var eye = screen.Clip.Eye;
        var beside = Observer.OfEyeSpace(screen.Clip, viewport);
        Point3[] corners = [.. winner.Vertices.Select(vertex => vertex.InWorld)];
        float[][] inWorld = [Observer.OfWorld(model, viewport).Outline(corners)];
        float[][] inEye = [beside.Outline(corners.Select(corner => eye.Camera.WorldToEye.Apply(corner)))];
        float[][] clipped = Clipping.HasFaces(winner.Instance)
            ? [.. winner.ClipTriangles.Select(piece => beside.Outline(Clipping.InEyeSpace(piece, eye)))]
            : inEye;
        float[][] snapped =
        [
            .. screen.Triangles.Where(triangle => triangle.Surface == winner.Surface)
                .Select(triangle => Outlines.Of(triangle.InPixels(), viewport)),
        ];
        return [inWorld, inEye, clipped, snapped, snapped, snapped, snapped];
    }
}
