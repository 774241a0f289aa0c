namespace Pure.Tests;

/// <summary>Compares what a STEP file was meshed into with the figures of its exact shape.</summary>
static class Measures
{
    public static void Near(double expected, double actual, double share = 0.01) =>
        Assert.InRange(actual, expected - share * Math.Abs(expected), expected + share * Math.Abs(expected));

    public static WorldScene World(this string file, double? tolerance = null)
    {
        var model = file.Opened(new() { Tolerance = tolerance });
        Assert.Empty(model.Warnings);
        return model.Scene.ModelTransform();
    }

    /// <summary>It must also be closed, and face outwards.</summary>
    public static void AssertSolid(string file, double area, double volume)
    {
        var world = file.World();
        Assert.True(world.IsClosed());
        Near(area, world.Area());
        Near(volume, world.Instances.Sum(SignedVolume));
    }

    public static double SignedVolume(Instance instance) =>
        Triangles(instance).Sum(p => (p[0] - Point3.Origin).Dot((p[1] - p[0]).Cross(p[2] - p[0])) / 6);

    public static IEnumerable<Point3[]> Triangles(Instance instance) => instance.Mesh.Indices
        .Select(vertex => instance.Transform.Apply(Point3.From(instance.Mesh.Positions[vertex]))).Chunk(3);
}
