using System.Runtime.InteropServices;
using Forage.Cli;

using var interruption = new CancellationTokenSource();

// The first signal asks the run to stop and tidy up; a second one ends the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return (int)CommandLine.Run(args, new(Console.Out, Console.Error, IsInteractive: !Console.IsOutputRedirected && !Console.IsErrorRedirected), interruption.Token);
