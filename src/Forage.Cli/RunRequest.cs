namespace Forage.Cli;

/// <summary>Where results go, and how the run is made.</summary>
/// <param name="Output">The folder for results; null for the project's own.</param>
/// <param name="Workbook">Whether the tables are also written as a workbook.</param>
/// <param name="Threads">How many cores to use.</param>
/// <param name="Cancellation">Stops the run.</param>
internal sealed record RunRequest(string? Output, bool Workbook, int Threads, CancellationToken Cancellation);
