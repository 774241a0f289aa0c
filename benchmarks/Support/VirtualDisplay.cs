using System.Diagnostics;

namespace Pure.Benchmarks;

/// <summary>An Xvfb of our own, on a free display number, which the processes that we start then use.</summary>
sealed class VirtualDisplay : IDisposable
{
    // Without -noreset the server would start over after each client, at the next one's cost.
    readonly Process server =
        Processes.Start("Xvfb", "-displayfd", "1", "-screen", "0", "1280x1280x24", "-nolisten", "tcp", "-noreset");

    public VirtualDisplay()
    {
        server.BeginErrorReadLine();
        string number = server.StandardOutput.ReadLine() ?? throw new CannotMeasureException("Xvfb did not start.");
        Environment.SetEnvironmentVariable("DISPLAY", $":{number}");
    }

    public void Dispose()
    {
        // Asked politely, it removes its socket.
        Libc.Signal(server.Id, Libc.Terminate);
        server.WaitForExit();
        server.Dispose();
    }
}
