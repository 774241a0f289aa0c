using System.Numerics;
using System.Runtime.InteropServices;

namespace Pure.Benchmarks;

/// <summary>What a figure was measured on.</summary>
static class Machine
{
    const string CpuInfo = "/proc/cpuinfo";

    public static string Description =>
        $"{Processor} ({RuntimeInformation.ProcessArchitecture}), {Environment.ProcessorCount} logical cores, "
        + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription} "
        + $"with {8 * Vector<byte>.Count}-bit vectors";

    static string Processor =>
        (File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim()
        ?? "An unnamed processor";
}
