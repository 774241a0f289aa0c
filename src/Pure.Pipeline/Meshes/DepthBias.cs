namespace Pure.Pipeline.Internal.Meshes;

readonly record struct DepthBias(byte Front, byte Back, float Distance);
