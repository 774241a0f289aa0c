namespace Pure.Pipeline;

/// <summary>
/// Stage 2: from the world to the eye. Moving the camera one way is the same as moving everything else the other way,
/// so the inverse of the camera's placing is composed onto each instance. Still no vertex moves.
/// </summary>
public static class ViewStage
{
    /// <summary>Composes the camera's transform onto each instance and light.</summary>
    public static EyeScene View(this WorldScene world, Camera camera) => new(world, camera);
}
