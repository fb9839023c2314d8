namespace Forage.Reports.Views;

/// <summary>The results of an analysis, under its name.</summary>
internal sealed record NamedRun(string Name, ResultView Tables)
{
    public bool Converged { get; init; } = true;
}
