using System.Reflection;
using System.Runtime.Loader;

namespace Pure.Benchmarks;

/// <summary>
/// The library as it was at an earlier commit, in this same process. These benchmarks are loaded a second time, as
/// compiled, and bound to that library, so both sides run the very same calls.
/// </summary>
sealed class EarlierCommit : AssemblyLoadContext, IDisposable
{
    const string Library = "Pure.Pipeline.dll";

    readonly ScratchFolder scratch = new();
    readonly string folder;

    /// <param name="commit">A commit of this repository, or a folder in which its library has been built.</param>
    public EarlierCommit(string commit) => folder = File.Exists(Path.Combine(commit, Library)) ? commit : Build(commit);

    public void Dispose() => scratch.Dispose();

    /// <summary>
    /// Calls a static method as it behaves there. Its signature may have none of the library's types.
    /// </summary>
    public T Call<T>(Delegate method, params object?[] arguments)
    {
        var twin = LoadFromAssemblyName(typeof(EarlierCommit).Assembly.GetName()).ManifestModule;
        return (T)twin.ResolveMethod(method.Method.MetadataToken)!.Invoke(null, arguments)!;
    }

    protected override Assembly? Load(AssemblyName name) =>
        name.Name == typeof(EarlierCommit).Assembly.GetName().Name
            ? LoadFromAssemblyPath(typeof(EarlierCommit).Assembly.Location)
            : Path.GetFullPath(Path.Combine(folder, $"{name.Name}.dll")) is var path && File.Exists(path)
                ? LoadFromAssemblyPath(path)
                : null;

    string Build(string commit)
    {
        string source = scratch.PathOf("source"), built = scratch.PathOf("built");
        string repository = Processes.Run("git", "rev-parse", "--show-toplevel");
        Processes.Run("git", "clone", "--quiet", "--no-checkout", repository, source);
        Processes.Run("git", "-C", source, "checkout", "--quiet", commit);
        Processes.Run(
            "dotnet", "publish", Path.Combine(source, "src/Pure.Pipeline"), "-c", "Release", "-o", built,
            "-p:RunAnalyzers=false", "--disable-build-servers");
        return built;
    }
}
