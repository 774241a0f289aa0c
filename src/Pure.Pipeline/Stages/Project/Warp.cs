namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>How a caller's triangle differs from its surface as the camera sees it.</summary>
abstract record Warp
{
    /// <summary>It has been moved across the picture by so many pixels, and is otherwise the same.</summary>
    public sealed record Shift(float Right, float Down) : Warp;

    /// <summary>Anything else. Only its own corners say which point of the surface shows where.</summary>
    public sealed record Free(ScreenCorner A, ScreenCorner B, ScreenCorner C) : Warp;
}
