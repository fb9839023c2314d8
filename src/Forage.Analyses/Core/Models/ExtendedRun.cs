namespace Forage.Analyses.Core;

/// <summary>An analysis whose run another one repeats and builds on, as a bootstrap does with a fit.</summary>
/// <param name="Name">Its name in the project.</param>
/// <param name="IsSame">
/// Whether it is repeated as it is written. If not, its own results are not those behind the later analysis.
/// </param>
internal sealed record ExtendedRun(string Name, bool IsSame);
