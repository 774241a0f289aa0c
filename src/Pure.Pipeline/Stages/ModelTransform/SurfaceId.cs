namespace Pure.Pipeline;

/// <summary>Names a triangle of a scene, in every stage and whatever clipping does to it.</summary>
/// <param name="Instance">An index into <see cref="WorldScene.Instances"/>.</param>
/// <param name="Triangle">
/// A triangle of that instance's mesh, which <see cref="Mesh.FaceOf"/> turns into a face. A line or a point is two.
/// </param>
public readonly record struct SurfaceId(int Instance, int Triangle)
{
    /// <summary>The background.</summary>
    public static SurfaceId None => new(-1, -1);

    /// <exception cref="ArgumentException">The world has no such triangle.</exception>
    internal void CheckIn(WorldScene world)
    {
        var all = world.Instances;
        if ((uint)Instance >= all.Length || (uint)Triangle >= all[Instance].Mesh.Triangulation.Count)
            throw new ArgumentException($"The scene has no {this}.");
    }
}
