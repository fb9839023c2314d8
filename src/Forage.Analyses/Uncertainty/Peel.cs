namespace Forage.Analyses.Uncertainty;

/// <summary>A run without its last years.</summary>
/// <param name="YearsLeftOut">How many; 0 for the full run.</param>
/// <param name="Series">Its indicators.</param>
internal sealed record Peel(int YearsLeftOut, RunSeries Series);
