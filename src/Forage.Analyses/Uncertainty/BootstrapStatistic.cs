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
/// <param name="ValueIn">Its value in the estimate or in a refit.</param>
internal sealed record BootstrapStatistic(
    int Stock,
    int Year,
    string Quantity,
    double Age,
    Func<AssessmentResult, double> ValueIn
)
{
    // The names of the quantities at age.
    public const string N = "n";
    public const string F = "f";
    public const string M2 = "m2";

    /// <summary>The name of the tonnes of a stock that all predators ate.</summary>
    public const string Eaten = "eaten";

    /// <summary>For each stock its totals, then N and F at age, and M2 and the tonnes eaten if it is prey.</summary>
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
                statistics.AddRange(TonnesEaten(basis, position));
            }
        }

        return [.. statistics];
    }

    private static IEnumerable<BootstrapStatistic> TonnesEaten(AssessmentResult basis, int position)
    {
        Stock stock = basis.Stocks[position].Stock;
        double EatenIn(AssessmentResult run, int year) =>
            run.Convergence.Converged ? run.KeptEaten.GetValueOrDefault((stock.Name, year)) : double.NaN;

        return from year in stock.Years
            where basis.KeptEaten.ContainsKey((stock.Name, year))
            select new BootstrapStatistic(position, year, Eaten, Age: double.NaN, run => EatenIn(run, year));
    }

    private static IEnumerable<BootstrapStatistic> Totals(int position, Stock stock) =>
        from total in Indicator.Totals
        from year in stock.Years
        select new BootstrapStatistic(position, year, total.Name, Age: double.NaN, run =>
            total.InYear(run.Stocks[position], year)
        );

    private static IEnumerable<BootstrapStatistic> AtAge(
        int position,
        Stock stock,
        string quantity,
        Func<StockEstimate, int, int, double> value
    ) =>
        from year in stock.Years
        from age in stock.Ages
        select new BootstrapStatistic(position, year, quantity, age, run =>
            value(run.Stocks[position].Estimate, year, age)
        );
}
