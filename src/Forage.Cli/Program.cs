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
bool isInteractive = !Console.IsOutputRedirected && !Console.IsErrorRedirected;
var terminal = new Terminal(Console.Out, Console.Error, isInteractive);
try
{
    return (int)CommandLine.Run(args, terminal, interruption.Token);
}
catch (Exception failure) when (Environment.GetEnvironmentVariable("FORAGE_TRACE") is null)
{
    Console.Error.WriteLine(Explain(failure));
    return (int)ExitStatus.Fault;
}

static string Explain(Exception failure)
{
    if (failure is OutOfMemoryException)
    {
        return "error: Forage ran out of memory. Earlier results are as they were.";
    }

    return $"error: a fault in Forage: {failure.Message.ReplaceLineEndings(" ")} "
        + "Earlier results are as they were. Set FORAGE_TRACE=1 for the details to report.";
}
