using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary><c>deaths.csv</c>: the fate of every fish in a forecast's central run.</summary>
internal static class DeathsTable
{
    public static readonly Column N = new("n", "thousands", "Numbers on 1 January.");
    public static readonly Column Caught = new("caught", "thousands", "The catch.");
    public static readonly Column Eaten = new(
        "eaten",
        "thousands",
        "Deaths by the modelled predators. In a statistical model these are the fish of killed in predation."
    );
    public static readonly Column Other = new("other", "thousands", "Deaths by M1.");
    public static readonly Column Survivors = new("survivors", "thousands", "Numbers at the end of the year.");

    public static readonly TableSchema Schema = new(
        "deaths",
        "What becomes of the fish alive on 1 January in the central run. The last four add up to n.",
        [Column.Species, Column.Year, Column.Age, N, Caught, Eaten, Other, Survivors]
    );

    public static ResultTable Of(Trajectory run)
    {
        int stocks = run.Years[0].Length;
        return Schema.WithRows(
            from stock in Enumerable.Range(0, stocks)
            from year in run.Years
            from row in Rows(year[stock])
            select row
        );
    }

    private static IEnumerable<Cell[]> Rows(StockYear stock)
    {
        string name = stock.Projected.Future.Name;
        foreach ((int i, int age) in stock.Projected.Future.Ages.Index())
        {
            double otherDeaths = stock.Biology.M1[i] * stock.MeanAlive[i];
            yield return
            [
                name,
                stock.Year,
                age,
                stock.N[i],
                stock.Catch[i],
                stock.EatenAtAge[i],
                otherDeaths,
                stock.Survivors[i],
            ];
        }
    }
}
