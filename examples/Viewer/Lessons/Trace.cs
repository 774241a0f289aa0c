using System.Diagnostics;

namespace Pure.Viewer;

/// <summary>One run of the pipeline, with what each stage returned and the milliseconds that it took.</summary>
sealed record Trace(Visibility Visibility, PixelMap<float> Depths, Picture Picture, double[] Milliseconds)
{
    public static Trace Of(Scene scene, RenderSettings settings, Execution execution)
    {
        var milliseconds = new double[7];
        T Timed<T>(int stage, Func<T> run)
        {
            long start = Stopwatch.GetTimestamp();
            var result = run();
            milliseconds[stage - 1] += Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            return result;
        }

        var own = PipelineStages.Default;
        var timed = new PipelineStages
        {
            ModelTransform = graph => Timed(1, () => own.ModelTransform(graph)),
            View = (world, camera) => Timed(2, () => own.View(world, camera)),
            Clip = (eye, projection, how) => Timed(3, () => own.Clip(eye, projection, how)),
            Project = (clip, size, culling, how) => Timed(4, () => own.Project(clip, size, culling, how)),
            Rasterize = (screen, sampling, how) => Timed(5, () => own.Rasterize(screen, sampling, how)),
            DepthResolve = (coverage, algorithm, how) => Timed(6, () => own.DepthResolve(coverage, algorithm, how)),
        };
        var visibility = timed.Resolve(scene, settings, execution);

        // The z-buffer does its work only when a pass asks for it.
        var depths = Timed(6, () => visibility.Depths(execution));
        var picture = Timed(7, () => visibility.Shade(settings.Look, execution));
        return new(visibility, depths, picture, milliseconds);
    }
}
