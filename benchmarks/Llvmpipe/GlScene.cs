using System.Runtime.InteropServices;
using static Pure.Benchmarks.Gl;

namespace Pure.Benchmarks;

/// <summary>A workload as llvmpipe draws it. Only the one made last may be used, as all share the context.</summary>
sealed class GlScene
{
    const int FinishUnit = 1, ShadowUnit = 2;

    static readonly int Width = Workload.Viewport.Width, Height = Workload.Viewport.Height;

    readonly Workload workload;
    readonly GlProgram program;
    readonly GlBatch[] batches;
    readonly GlShadowMap? shadow;
    readonly int drawn, finished;

    public GlScene(Workload workload)
    {
        this.workload = workload;
        var world = workload.Scene.ModelTransform();
        batches = GlBatch.Upload(world, workload.PeerAnisotropy);
        if (workload.IsPbr)
        {
            shadow = new(world);
            program = new(GlShaders.Vertex, GlShaders.Pbr, "#define TEXTURED\n#define SHADOWED");
            program.SetTextureUnit("finishMap", FinishUnit);
            program.Set("light", Workload.Sun.Color);
            shadow.Attach(program, ShadowUnit);
        }
        else
        {
            bool isTextured = batches.Any(batch => batch.ColorMap != 0);
            program = new(GlShaders.Vertex, GlShaders.BlinnPhong, isTextured ? "#define TEXTURED" : "");
        }

        finished = GlUploads.Target(Workload.Viewport, samples: 0);
        drawn = workload.Samples > 1 ? GlUploads.Target(Workload.Viewport, workload.Samples) : finished;

        glClearColor(Workload.Background.R, Workload.Background.G, Workload.Background.B, 1);
        foreach (int feature in new[] { CullFace, DepthTest, FramebufferSrgb })
            glEnable(feature);
    }

    /// <summary>Draws a frame to its end and leaves it in llvmpipe's memory.</summary>
    public void Draw(int frame)
    {
        shadow?.Draw(batches);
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
        glViewport(0, 0, Width, Height);
        glClear(ColorBit | DepthBit);
        program.Use();
        SetShot(shot);
        foreach (var batch in batches)
        {
            SetMaterial(batch);
            batch.Draw(place => SetPlace(place, shot.Camera), isTurnedOver: true);
        }
    }

    /// <summary>
    /// Y is turned over, so that rows, sample positions and the fill rule all run from the top as ours do.
    /// </summary>
    void SetShot(Shot shot)
    {
        var window = shot.Projection.WindowMax;
        double near = shot.Projection.Near!.Value, far = shot.Projection.Far!.Value;
        program.SetMatrix("toClip",
        [
            1 / window.X, 0, 0, 0,
            0, -1 / window.Y, 0, 0,
            0, 0, (far + near) / (near - far), -1,
            0, 0, 2 * far * near / (near - far), 0,
        ]);
        var from = shot.Camera.WorldToEye.Apply(Workload.Sun.From).Normalized();
        program.Set("toLight", from.X, from.Y, from.Z);
    }

    void SetMaterial(GlBatch batch)
    {
        switch (batch.Material.Finish)
        {
            case Finish.Phong phong:
                program.Set("diffuse", batch.Material.Color * Workload.Sun.Color);
                program.Set("specular", phong.Specular * Workload.Sun.Color, phong.Shininess);
                break;
            case Finish.MetallicRoughness finish:
                program.Set("base", batch.Material.Color);
                program.Set("finish", finish.Metallic, finish.Roughness);
                glActiveTexture(Texture0 + FinishUnit);
                glBindTexture(Texture2D, batch.FinishMap);
                break;
        }

        glActiveTexture(Texture0);
        glBindTexture(Texture2D, batch.ColorMap);
    }

    void SetPlace(Transform place, Camera camera)
    {
        program.Set("toEye", place.Then(camera.WorldToEye));
        if (shadow is not null)
            program.Set("toMap", place.Then(shadow.FromWorld));
    }
}
