using Forage.Analyses.Core;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// One number that is followed through the replicates of a bootstrap. A list of them is the layout of a replicate's
/// values.
/// </summary>
/// <param name="Stock">The position of its stock.</param>
/// <param name="Year">The calendar year.</param>
/// <param name="Quantity">The name of a total of <see cref="Indicator"/>, or of a quantity at age.</param>
/// <param name="Age">NaN for a total.</param>
/// <param name="OfStock">Its value in an estimate of that stock.</param>
internal sealed record BootstrapStatistic(
    int Stock,
    int Year,
    string Quantity,
    double Age,
    Func<StockResult, double> OfStock
)
{
    // The names of the quantities at age.
    public const string N = "n";
    public const string F = "f";
    public const string M2 = "m2";

    /// <summary>For each stock its totals, then N and F at age, and then M2 at age if anything eats it.</summary>
    public static BootstrapStatistic[] All(AssessmentResult basis)
    {
        List<BootstrapStatistic> statistics = [];
        for (int position = 0; position < basis.Stocks.Length; position++)
        {
            Stock stock = basis.Stocks[position].Stock;
            statistics.AddRange(Totals(position, stock));
            statistics.AddRange(AtAge(position, stock, N, (estimate, year, age) => estimate.N[year, age]));
            statistics.AddRange(AtAge(position, stock, F, (estimate, year, age) => estimate.F[year, age]));
            if (basis.IsEaten(position))
            {
                statistics.AddRange(AtAge(position, stock, M2, (estimate, year, age) => estimate.M2[year, age]));
            }
        }

        return [.. statistics];
    }

    public double ValueIn(AssessmentResult run) => OfStock(run.Stocks[Stock]);

    private static IEnumerable<BootstrapStatistic> Totals(int position, Stock stock) =>
        from total in Indicator.Totals
        from year in stock.Years
        select new BootstrapStatistic(position, year, total.Name, Age: double.NaN, result =>
            total.InYear(result, year)
        );

    private static IEnumerable<BootstrapStatistic> AtAge(
        int position,
        Stock stock,
        string quantity,
        Func<StockEstimate, int, int, double> value
    ) =>
        from year in stock.Years
        from age in stock.Ages
        select new BootstrapStatistic(position, year, quantity, age, result => value(result.Estimate, year, age));
}
