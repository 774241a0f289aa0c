using System.Runtime.InteropServices;
using Pure.Cli;

// A signal still ends the process at once. Cancelling first lets a file that is being saved be finished.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => stop.Cancel());
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => stop.Cancel());

return Commands.Run(args, Terminal.OfProcess(stop.Token));
