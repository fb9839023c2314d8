using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>One number of a run, by which it is compared with other runs of the same model.</summary>
/// <param name="Key">Which number it is.</param>
/// <param name="Value">NaN if the run has none.</param>
internal readonly record struct ComparedFigure(FigureKey Key, double Value)
{
    public static ComparedFigure Of(RunFigure figure) =>
        new(new FigureKey(figure.Species, figure.Quantity, figure.Year) { Basis = figure.Basis }, figure.Value);
}

/// <summary>What a number of a run is.</summary>
/// <param name="Species">The stock.</param>
/// <param name="Quantity">Its name in the result tables.</param>
/// <param name="Year">Its calendar year; null for a parameter or a reference point.</param>
/// <param name="Statistic">
/// The column that sums up a forecast's replicates, such as a percentile; null for an estimate or the central run.
/// </param>
internal readonly record struct FigureKey(string Species, string Quantity, int? Year, string? Statistic = null)
{
    /// <inheritdoc cref="RunFigure.Basis"/>
    public string Basis { get; init; } = "";
}
