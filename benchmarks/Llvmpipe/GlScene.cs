using System.Runtime.InteropServices;
using static Pure.Benchmarks.Gl;

namespace Pure.Benchmarks;

/// <summary>A workload as llvmpipe draws it. Only the one made last may be used, as all share the context.</summary>
sealed class GlScene
{
    static readonly int Width = Workload.Viewport.Width, Height = Workload.Viewport.Height;

    readonly Workload workload;
    readonly GlProgram program;
    readonly Batch[] batches;
    readonly int drawn, finished;

    public GlScene(Workload workload)
    {
        // Instances are grouped by material and mesh, as an engine does to spare changes of state.
        batches =
        [
            .. from instance in workload.Scene.ModelTransform().Instances
               group instance.Transform by (instance.Material, instance.Mesh) into copies
               let map = copies.Key.Material.ColorMap
               select new Batch(
                   copies.Key.Material, map is null ? 0 : GlUploads.Image(map.Texture.Picture),
                   GlUploads.Vertices(copies.Key.Mesh), copies.Key.Mesh.Triangles.Length, [.. copies]),
        ];
        this.workload = workload;
        program = new(isTextured: batches.Any(batch => batch.Texture != 0));
        finished = GlUploads.Target(Workload.Viewport, samples: 0);
        drawn = workload.Samples > 1 ? GlUploads.Target(Workload.Viewport, workload.Samples) : finished;

        glViewport(0, 0, Width, Height);
        glClearColor(Workload.Background.R, Workload.Background.G, Workload.Background.B, 1);
        foreach (int feature in new[] { CullFace, DepthTest, FramebufferSrgb })
            glEnable(feature);
    }

    /// <summary>Draws a frame to its end and leaves it in llvmpipe's memory.</summary>
    public void Draw(int frame)
    {
        Submit(workload.ShotAt(frame));
        if (drawn != finished)
        {
            glBindFramebuffer(DrawFramebuffer, finished);
            glBlitFramebuffer(0, 0, Width, Height, 0, 0, Width, Height, ColorBit, Nearest);
        }

        glFinish();
    }

    public Picture Render(int frame)
    {
        Draw(frame);
        var pixels = new Rgba[Width * Height];
        glBindFramebuffer(Framebuffer, finished);
        glReadPixels(0, 0, Width, Height, RgbaOrder, Bytes, MemoryMarshal.AsBytes(pixels.AsSpan()));
        return glGetError() is not 0 and var error
            ? throw new CannotMeasureException($"OpenGL reports error 0x{error:X} on {workload.Name}.")
            : new(Width, Height, pixels);
    }

    /// <summary>
    /// How many front faces cover a sample of the picture, on average and with the background counted as 0.
    /// </summary>
    public double Layers()
    {
        glDisable(DepthTest);
        glGenQueries(1, out int query);
        glBeginQuery(SamplesPassed, query);
        Submit(workload.ShotAt(0));
        glEndQuery(SamplesPassed);
        glGetQueryObjectiv(query, QueryResult, out int samples);
        glEnable(DepthTest);
        return (double)samples / workload.Samples / (Width * Height);
    }

    void Submit(Shot shot)
    {
        glBindFramebuffer(Framebuffer, drawn);
        glClear(ColorBit | DepthBit);
        program.SetShot(shot);
        foreach (var batch in batches)
        {
            program.SetMaterial(batch.Material);
            glBindTexture(Texture2D, batch.Texture);
            glBindVertexArray(batch.Vertices);
            foreach (var place in batch.Places)
            {
                program.SetTransform(place.Then(shot.Camera.WorldToEye));
                glDrawElements(Triangles, batch.IndexCount, UnsignedInts, 0);
            }
        }
    }

    sealed record Batch(Material Material, int Texture, int Vertices, int IndexCount, Transform[] Places);
}
