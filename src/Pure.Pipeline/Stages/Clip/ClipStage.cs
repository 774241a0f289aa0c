using Pure.Pipeline.Internal.Stages.Clip;

namespace Pure.Pipeline;

/// <summary>
/// Stage 3: from eye space to the view volume. The projection takes each vertex to homogeneous coordinates, in which
/// the volume is a box, and a triangle can be cut before the division by w would fold what lies behind the eye into
/// view. Most meshlets are judged whole, by their boxes.
/// </summary>
public static class ClipStage
{
    const int MeshletsPerChunk = 1024;

    /// <summary>
    /// Drops what lies outside the view volume, and cuts what crosses its near or far plane or its guard band.
    /// </summary>
    public static ClipScene Clip(this EyeScene eye, Projection projection, Execution? execution = null)
    {
        execution ??= Execution.Default;
        eye.World.Prepare(static (mesh, execution) => mesh.Meshlets(execution), execution);
        var empty = new ClipScene(eye, projection);
        var jobs = Divide(eye.Instances);
        var chunks = execution.Map(jobs.Count - 1, job => ClipRange(empty, jobs[job], jobs[job + 1]));
        return empty with { Chunks = chunks.Frozen() };
    }

    /// <summary>The starts of equal shares of all the instances' meshlets, and then their end.</summary>
    static List<(int Instance, int Meshlet)> Divide(ImmutableArray<Instance> instances)
    {
        List<(int, int)> starts = [(0, 0)];
        int room = MeshletsPerChunk;
        for (int instance = 0; instance < instances.Length; instance++)
        {
            int count = instances.ItemRef(instance).Mesh.Meshlets().MeshletCount;
            for (; room < count; room += MeshletsPerChunk)
                starts.Add((instance, room / Lanes.Most * Lanes.Most));
            room -= count;
        }

        starts.Add((instances.Length, 0));
        return starts;
    }

    static ClipChunk ClipRange(ClipScene scene, (int Instance, int Meshlet) start, (int Instance, int Meshlet) end)
    {
        using var arena = Arena.Rent();
        var clipper = new MeshletClipper(scene, arena);
        for (int instance = start.Instance; instance < end.Instance; instance++)
            clipper.Clip(instance, instance == start.Instance ? start.Meshlet : 0, int.MaxValue);
        if (end.Meshlet > 0)
            clipper.Clip(end.Instance, end.Instance == start.Instance ? start.Meshlet : 0, end.Meshlet);
        return clipper.ToChunk();
    }
}
