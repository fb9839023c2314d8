using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>An indicator of a stock in a year; NaN if the model has none such.</summary>
/// <param name="indicator">What is wanted.</param>
/// <param name="year">A year of the run.</param>
/// <param name="fromAge">The youngest age to count, at which the recruits are taken too; null for all ages.</param>
internal delegate double IndicatorOfStock(Indicator indicator, int year, int? fromAge = null);

/// <summary>One stock in a finished run of any model, with or without ages, as peels and profiles know it.</summary>
internal sealed record StockFit(string Species, InclusiveRange Years, IndicatorOfStock Total)
{
    /// <summary>Whether an index bears on the estimates of the last year.</summary>
    public required bool IsTuned { get; init; }

    /// <summary>The series that tune it.</summary>
    public required IReadOnlyList<FittedIndex> Indices { get; init; }

    /// <summary>Its ages; none in a model without them.</summary>
    public InclusiveRange Ages { get; init; } = InclusiveRange.Empty;

    /// <summary>The youngest age of the last year that is neither back-filled nor assumed; null without ages.</summary>
    public int? FirstEstimatedAge { get; init; }

    /// <summary>
    /// The youngest age of the last year that is estimated by itself. A younger one may have a catch, but takes its F
    /// from other years or ages. Null without ages.
    /// </summary>
    public int? RecruitAge { get; init; }

    /// <summary>Those of <see cref="StockStatus"/>, if it has reference points of its own.</summary>
    public IReadOnlyList<Indicator> Ratios { get; init; } = [];

    /// <summary>The parameters and reference points that a retrospective follows from peel to peel.</summary>
    public IReadOnlyList<RunFigure> Estimates { get; init; } = [];

    /// <summary>Whether its biomass and F are data, which no refit can revise.</summary>
    public bool IsBiomassGiven { get; init; }

    /// <summary>Whether its last year has no F, since that would need the biomass of the year after.</summary>
    public bool LacksLastF { get; init; }

    /// <summary>The last year for which a run of this model has an indicator, given the last of its data.</summary>
    public int LastYearOf(Indicator indicator, int lastYearOfData)
    {
        bool isOfFishing = indicator == Indicator.MeanF || indicator == StockStatus.FOverFmsy;
        return isOfFishing && LacksLastF ? lastYearOfData - 1 : lastYearOfData;
    }

    /// <summary>Every indicator in a year, of all ages or of those from one on.</summary>
    public YearOfIndicators InYear(int year, int? fromAge = null) =>
        new(Species, year, Array.ConvertAll(Indicator.All, indicator => Total(indicator, year, fromAge)));
}
