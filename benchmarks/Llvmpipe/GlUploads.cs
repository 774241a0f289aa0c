using System.Runtime.InteropServices;
using static Pure.Benchmarks.Gl;

namespace Pure.Benchmarks;

/// <summary>Makes OpenGL's objects, once and before any timing, and returns their names.</summary>
static class GlUploads
{
    /// <summary>An sRGB colour buffer and a depth buffer. With 0 samples they are not multisampled.</summary>
    public static int Target(Viewport size, int samples)
    {
        glGenFramebuffers(1, out int target);
        glBindFramebuffer(Framebuffer, target);
        foreach (var (attachment, format) in new[] { (ColorAttachment, Srgb8Alpha8), (DepthAttachment, Depth24) })
        {
            glGenRenderbuffers(1, out int buffer);
            glBindRenderbuffer(Renderbuffer, buffer);
            glRenderbufferStorageMultisample(Renderbuffer, samples, format, size.Width, size.Height);
            glFramebufferRenderbuffer(Framebuffer, attachment, Renderbuffer, buffer);
        }

        return target;
    }

    /// <summary>A square depth buffer alone, which is also a texture that gives bilinear comparisons.</summary>
    public static (int Target, int Texture) ShadowTarget(int side)
    {
        glGenTextures(1, out int texture);
        glBindTexture(Texture2D, texture);
        glTexImage2D(Texture2D, 0, Depth32F, side, side, 0, DepthComponent, Floats, default);
        glTexParameteri(Texture2D, MinFilter, Bilinear);
        glTexParameteri(Texture2D, WrapS, ClampToEdge);
        glTexParameteri(Texture2D, WrapT, ClampToEdge);
        glTexParameteri(Texture2D, CompareMode, CompareToTexture);
        glGenFramebuffers(1, out int target);
        glBindFramebuffer(Framebuffer, target);
        glFramebufferTexture2D(Framebuffer, DepthAttachment, Texture2D, texture, 0);
        glDrawBuffer(None);
        glReadBuffer(None);
        return (target, texture);
    }

    public static int Vertices(Mesh mesh)
    {
        glGenVertexArrays(1, out int array);
        glBindVertexArray(array);
        Buffer(ElementBuffer, mesh.Triangles);
        Attribute(0, mesh.Positions, components: 3);
        Attribute(1, mesh.Normals, components: 3);
        if (!mesh.TexCoords.IsEmpty)
            Attribute(2, mesh.TexCoords, components: 2);
        return array;
    }

    public static int Image(Picture picture, int format, int anisotropy)
    {
        var pixels = MemoryMarshal.AsBytes(picture.Pixels.ToArray().AsSpan());
        glGenTextures(1, out int texture);
        glBindTexture(Texture2D, texture);
        glTexImage2D(Texture2D, 0, format, picture.Width, picture.Height, 0, RgbaOrder, Bytes, pixels);
        glGenerateMipmap(Texture2D);
        glTexParameteri(Texture2D, MinFilter, Trilinear);
        glTexParameteri(Texture2D, MaxAnisotropy, anisotropy);
        return texture;
    }

    static void Attribute<T>(int index, ImmutableArray<T> values, int components) where T : unmanaged
    {
        Buffer(ArrayBuffer, values);
        glEnableVertexAttribArray(index);
        glVertexAttribPointer(index, components, Floats, 0, 0, 0);
    }

    static void Buffer<T>(int target, ImmutableArray<T> values) where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        glGenBuffers(1, out int buffer);
        glBindBuffer(target, buffer);
        glBufferData(target, bytes.Length, bytes, StaticDraw);
    }
}
