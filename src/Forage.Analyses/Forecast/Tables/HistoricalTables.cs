using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary>
/// <c>historical_population.csv</c> and <c>historical_summary.csv</c>. They have the columns of
/// <see cref="PopulationTable"/> and <see cref="SummaryTable"/>.
/// </summary>
internal static class HistoricalTables
{
    public static readonly TableSchema Population = PopulationTable.Schema.Renamed(
        "historical_population",
        "As population, for the historical run behind a forecast."
    );

    public static readonly TableSchema Summary = SummaryTable.Schema.Renamed(
        "historical_summary",
        "As summary, for the historical run behind a forecast."
    );

    public static ResultTable[] Of(StockResult[] history)
    {
        ResultTable population = PopulationTable.Of(history) with { Schema = Population };
        ResultTable summary = SummaryTable.Of(history) with { Schema = Summary };
        return [population, summary];
    }
}
