using System.Runtime.InteropServices;

namespace Pure.Benchmarks;

/// <summary>The part of OpenGL 3.3 that the benchmark calls.</summary>
static partial class Gl
{
    public const string Library = "libGL.so.1";

    public const int Renderer = 0x1F01, Version = 0x1F02;
    public const int CullFace = 0x0B44, DepthTest = 0x0B71, FramebufferSrgb = 0x8DB9;
    public const int Clockwise = 0x0900, CounterClockwise = 0x0901, Triangles = 4;
    public const int ColorBit = 0x4000, DepthBit = 0x0100, ColorAttachment = 0x8CE0, DepthAttachment = 0x8D00;
    public const int Framebuffer = 0x8D40, DrawFramebuffer = 0x8CA9, Renderbuffer = 0x8D41;
    public const int Srgb8Alpha8 = 0x8C43, Rgba8 = 0x8058, Depth24 = 0x81A6, Depth32F = 0x8CAC;
    public const int None = 0, RgbaOrder = 0x1908, DepthComponent = 0x1902;
    public const int Bytes = 0x1401, UnsignedInts = 0x1405, Floats = 0x1406;
    public const int ArrayBuffer = 0x8892, ElementBuffer = 0x8893, StaticDraw = 0x88E4;
    public const int Texture2D = 0x0DE1, Texture0 = 0x84C0, CompareMode = 0x884C, CompareToTexture = 0x884E;
    public const int MinFilter = 0x2801, Nearest = 0x2600, Bilinear = 0x2601, Trilinear = 0x2703;
    public const int WrapS = 0x2802, WrapT = 0x2803, ClampToEdge = 0x812F, MaxAnisotropy = 0x84FE;
    public const int FragmentShader = 0x8B30, VertexShader = 0x8B31;
    public const int SamplesPassed = 0x8914, QueryResult = 0x8866;

    public static string Text(int name) => Marshal.PtrToStringUTF8(glGetString(name)) ?? "";

    [LibraryImport(Library)] public static partial int glGetError();
    [LibraryImport(Library)] public static partial nint glGetString(int name);
    [LibraryImport(Library)] public static partial void glEnable(int feature);
    [LibraryImport(Library)] public static partial void glDisable(int feature);
    [LibraryImport(Library)] public static partial void glFrontFace(int winding);
    [LibraryImport(Library)] public static partial void glViewport(int x, int y, int width, int height);
    [LibraryImport(Library)] public static partial void glClearColor(float r, float g, float b, float a);
    [LibraryImport(Library)] public static partial void glClear(int buffers);
    [LibraryImport(Library)] public static partial void glDrawElements(int mode, int count, int type, nint offset);
    [LibraryImport(Library)] public static partial void glFinish();

    [LibraryImport(Library)] public static partial void glGenFramebuffers(int count, out int name);
    [LibraryImport(Library)] public static partial void glBindFramebuffer(int target, int name);
    [LibraryImport(Library)] public static partial void glGenRenderbuffers(int count, out int name);
    [LibraryImport(Library)] public static partial void glBindRenderbuffer(int target, int name);
    [LibraryImport(Library)]
    public static partial void glRenderbufferStorageMultisample(
        int target, int samples, int format, int width, int height);
    [LibraryImport(Library)]
    public static partial void glFramebufferRenderbuffer(int target, int attachment, int kind, int name);
    [LibraryImport(Library)]
    public static partial void glFramebufferTexture2D(int target, int attachment, int kind, int name, int level);
    [LibraryImport(Library)] public static partial void glDrawBuffer(int attachment);
    [LibraryImport(Library)] public static partial void glReadBuffer(int attachment);
    [LibraryImport(Library)]
    public static partial void glBlitFramebuffer(
        int x0, int y0, int x1, int y1, int toX0, int toY0, int toX1, int toY1, int buffers, int filter);
    [LibraryImport(Library)]
    public static partial void glReadPixels(
        int x, int y, int width, int height, int format, int type, Span<byte> pixels);

    [LibraryImport(Library)] public static partial void glGenVertexArrays(int count, out int name);
    [LibraryImport(Library)] public static partial void glBindVertexArray(int name);
    [LibraryImport(Library)] public static partial void glGenBuffers(int count, out int name);
    [LibraryImport(Library)] public static partial void glBindBuffer(int target, int name);
    [LibraryImport(Library)]
    public static partial void glBufferData(int target, nint size, ReadOnlySpan<byte> data, int usage);
    [LibraryImport(Library)] public static partial void glEnableVertexAttribArray(int index);
    [LibraryImport(Library)]
    public static partial void glVertexAttribPointer(
        int index, int size, int type, byte normalized, int stride, nint offset);

    [LibraryImport(Library)] public static partial void glGenTextures(int count, out int name);
    [LibraryImport(Library)] public static partial void glActiveTexture(int unit);
    [LibraryImport(Library)] public static partial void glBindTexture(int target, int name);
    [LibraryImport(Library)]
    public static partial void glTexImage2D(
        int target, int level, int stored, int width, int height, int border, int format, int type,
        ReadOnlySpan<byte> pixels);
    [LibraryImport(Library)] public static partial void glTexParameteri(int target, int name, int value);
    [LibraryImport(Library)] public static partial void glGenerateMipmap(int target);

    [LibraryImport(Library)] public static partial int glCreateShader(int kind);
    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void glShaderSource(int shader, int count, string[] sources, nint lengths);
    [LibraryImport(Library)] public static partial void glCompileShader(int shader);
    [LibraryImport(Library)] public static partial int glCreateProgram();
    [LibraryImport(Library)] public static partial void glAttachShader(int program, int shader);
    [LibraryImport(Library)] public static partial void glLinkProgram(int program);
    [LibraryImport(Library)] public static partial void glUseProgram(int program);
    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int glGetUniformLocation(int program, string name);
    [LibraryImport(Library)] public static partial void glUniform1i(int location, int value);
    [LibraryImport(Library)] public static partial void glUniform4f(int location, float x, float y, float z, float w);
    [LibraryImport(Library)]
    public static partial void glUniformMatrix4fv(int location, int count, byte transpose, ReadOnlySpan<float> columns);

    [LibraryImport(Library)] public static partial void glGenQueries(int count, out int name);
    [LibraryImport(Library)] public static partial void glBeginQuery(int target, int name);
    [LibraryImport(Library)] public static partial void glEndQuery(int target);
    [LibraryImport(Library)] public static partial void glGetQueryObjectiv(int query, int name, out int value);
}
