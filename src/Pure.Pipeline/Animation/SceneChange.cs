namespace Pure.Pipeline.Internal.Animation;

/// <summary>A function that a clip applies to each of its scenes.</summary>
/// <param name="Apply">The function.</param>
/// <param name="Identity">
/// What two changes are compared by. Closures are never equal, so one that follows from the file alone goes by a name,
/// and the same file still loads to equal clips.
/// </param>
sealed record SceneChange(Func<Scene, Scene> Apply, object Identity)
{
    public bool Equals(SceneChange? other) => Identity.Equals(other?.Identity);

    public override int GetHashCode() => Identity.GetHashCode();
}
