using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary>
/// <c>hindcast.csv</c>: a forecast that starts within the history, beside that history. Its quantities are those of
/// <see cref="Indicator"/>.
/// </summary>
internal static class HindcastTable
{
    public static readonly Column Quantity = new("quantity", "", "recruits, biomass, ssb, mean_f or recruit_m2.");
    public static readonly Column Historical = new("historical", Column.UnitOfQuantity, "From the historical run.");
    public static readonly Column Forecast = new("forecast", Column.UnitOfQuantity, "From the forecast.");
    public static readonly Column Difference = new("difference", "%", "The forecast's, relative to the historical.");

    public static readonly TableSchema Schema = new(
        "hindcast",
        "The central run beside the historical run, in the years that both cover.",
        [Column.Species, Column.Year, Quantity, Historical, Forecast, Difference]
    );

    /// <summary>It has no rows if the forecast starts after the history.</summary>
    public static ResultTable Of(StockResult[] history, StockResult[] forecast) =>
        Schema.WithRows(history.Zip(forecast, Rows).SelectMany(rows => rows));

    private static IEnumerable<Cell[]> Rows(StockResult history, StockResult forecast)
    {
        foreach (Indicator indicator in Indicator.All)
        {
            foreach (int year in history.Stock.Years.Overlap(forecast.Stock.Years))
            {
                double historical = indicator.InYear(history, year);
                double projected = indicator.InYear(forecast, year);
                double percentDifference = 100 * ((projected / historical) - 1);
                yield return [history.Stock.Name, year, indicator.Name, historical, projected, percentDifference];
            }
        }
    }
}
