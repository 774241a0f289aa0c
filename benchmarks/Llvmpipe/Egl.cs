using System.Runtime.InteropServices;

namespace Pure.Benchmarks;

/// <summary>An OpenGL 3.3 context on Mesa llvmpipe, with no display.</summary>
static partial class Egl
{
    const string Library = "libEGL.so.1";
    const string Advice = "On Debian: apt-get install libegl1 libgl1 libgl1-mesa-dri";
    const int SurfacelessPlatform = 0x31DD, OpenGlApi = 0x30A2, EndOfList = 0x3038;
    const int MajorVersion = 0x3098, MinorVersion = 0x30FB, ProfileMask = 0x30FD, CoreProfile = 1;

    /// <summary>Makes a context current on this thread for the rest of the process, and names its driver.</summary>
    public static string Open(int threads)
    {
        if (!NativeLibrary.TryLoad(Library, out _) || !NativeLibrary.TryLoad(Gl.Library, out _))
            throw new CannotMeasureException($"Mesa's EGL and OpenGL libraries are missing. {Advice}");

        Libc.SetVariable("LIBGL_ALWAYS_SOFTWARE", "1");
        Libc.SetVariable("GALLIUM_DRIVER", "llvmpipe");
        Libc.SetVariable("LP_NUM_THREADS", $"{threads}");
        nint display = eglGetPlatformDisplay(SurfacelessPlatform, 0, 0);
        nint context = eglInitialize(display, 0, 0) != 0 && eglBindAPI(OpenGlApi) != 0
            ? eglCreateContext(display, 0, 0, [MajorVersion, 3, MinorVersion, 3, ProfileMask, CoreProfile, EndOfList])
            : 0;
        if (context == 0 || eglMakeCurrent(display, 0, 0, context) == 0)
            throw new CannotMeasureException($"EGL gives no surfaceless OpenGL 3.3 context. {Advice}");

        string driver = $"{Gl.Text(Gl.Renderer)}, OpenGL {Gl.Text(Gl.Version)}";
        return driver.StartsWith("llvmpipe", StringComparison.Ordinal)
            ? driver
            : throw new CannotMeasureException($"EGL chose {driver}, not llvmpipe. {Advice}");
    }

    [LibraryImport(Library)] private static partial nint eglGetPlatformDisplay(int platform, nint native, nint options);
    [LibraryImport(Library)] private static partial int eglInitialize(nint display, nint major, nint minor);
    [LibraryImport(Library)] private static partial int eglBindAPI(int api);

    [LibraryImport(Library)]
    private static partial int eglMakeCurrent(nint display, nint draw, nint read, nint context);

    [LibraryImport(Library)]
    private static partial nint eglCreateContext(nint display, nint config, nint shared, ReadOnlySpan<int> options);
}
