namespace Pure.Pipeline.Internal.Meshes;

/// <summary>How a face gives way in depth to others that lie in its own plane.</summary>
/// <param name="Front">By how many layers when its front is seen.</param>
/// <param name="Back">By how many when its back is.</param>
/// <param name="Distance">How far apart rounding has left the planes, in the mesh's units.</param>
readonly record struct DepthBias(byte Front, byte Back, float Distance);
