namespace Forage.Analyses.Uncertainty;

/// <summary>A sensitivity run that gave a solution.</summary>
/// <param name="Input">The key that is varied, or the kind of change.</param>
/// <param name="Setting">Its value or factor, in words.</param>
/// <param name="Series">The run's indicators.</param>
internal sealed record SensitivityResult(string Input, string Setting, RunSeries Series);
