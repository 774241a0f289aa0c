using System.Runtime.InteropServices;

namespace Pure.Benchmarks;

static partial class Libc
{
    public const int Terminate = 15;

    /// <summary>Native libraries do not see what <see cref="Environment"/> sets.</summary>
    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetVariable(string name, string value, int overwrite = 1);

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial void Signal(int process, int signal);
}
