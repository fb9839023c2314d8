namespace Forage.Cli;

/// <summary>What the process tells the script that started it.</summary>
internal enum ExitStatus
{
    Done = 0,
    BadInput = 1,
    BadUsage = 2,
    NotConverged = 3,
    Fault = 70,
    Interrupted = 130,
}
