using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Msvpa;

/// <summary>The tables of the stocks without predation, which an MSVPA writes beside its own.</summary>
internal static class SingleSpeciesTables
{
    public static readonly TableSchema Population = PopulationTable.Schema.Renamed(
        "single_species_population",
        "As population, from the same VPAs without predation (M = whole_m, or else M1)."
    );

    public static readonly TableSchema Summary = SummaryTable.Schema.Renamed(
        "single_species_summary",
        "As summary, from the same VPAs without predation (M = whole_m, or else M1)."
    );

    public static ResultTable[] Of(IReadOnlyList<StockResult> stocks) =>
        [Population.WithRows(PopulationTable.Of(stocks).Rows), Summary.WithRows(SummaryTable.Of(stocks).Rows)];
}
