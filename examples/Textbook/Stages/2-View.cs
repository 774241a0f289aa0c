namespace Pure.Textbook;

/// <summary>
/// Stage 2: from the world to the eye. In eye space the camera stands at the origin and looks down −Z, with +Y up. A
/// point's coordinates there are its distances from the eye along the camera's three axes.
/// </summary>
public static class View
{
    /// <summary>Builds the view matrix, which the result composes onto each instance and light.</summary>
    public static EyeScene Run(WorldScene world, Camera camera)
    {
        Vec3 InEyeSpace(Vec3 v) => new(v.Dot(camera.Right), v.Dot(camera.Up), v.Dot(-camera.Forward));

        // A transform is given by where it takes the three axes and the origin.
        var worldToEye = new Transform(
            XAxis: InEyeSpace(Vec3.UnitX),
            YAxis: InEyeSpace(Vec3.UnitY),
            ZAxis: InEyeSpace(Vec3.UnitZ),
            Origin: Point3.Origin + InEyeSpace(Point3.Origin - camera.Eye));

        return new(world, Camera.FromOpenGl(worldToEye));
    }
}
