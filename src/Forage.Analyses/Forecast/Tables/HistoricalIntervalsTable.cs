using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary><c>historical_intervals.csv</c>: the histories from which a forecast's replicates start.</summary>
internal static class HistoricalIntervalsTable
{
    public static readonly Column Quantity = new(
        "quantity",
        "",
        "recruits, biomass, ssb or mean_f, as in summary; recruit_m2, the M2 at the first age; or the yield of a "
            + "state-space fit."
    );

    public static readonly Column Estimate = new(
        "estimate",
        Column.UnitOfQuantity,
        "The value from the data as they are."
    );

    public static readonly TableSchema Schema = new(
        "historical_intervals",
        "The spread of the centred histories behind a forecast, unless it takes the history as exact.",
        [Column.Species, Column.Year, Quantity, Estimate, .. Sample.PercentileColumns]
    );

    public static Cell[] Row(StockResult basis, int year, Indicator indicator, Sample replicates) =>
        [basis.Stock.Name, year, indicator.Name, indicator.InYear(basis, year), .. replicates.Percentiles];
}
