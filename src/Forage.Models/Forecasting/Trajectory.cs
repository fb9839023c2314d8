using Forage.Models.Msvpa;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting;

/// <summary>One replicate of a projection.</summary>
/// <param name="Years">By year from the first, and by stock.</param>
/// <param name="Convergence">Whether every year could be projected, and if not, why.</param>
internal sealed record Trajectory(StockYear[][] Years, Convergence Convergence)
{
    /// <summary>By year from the first, and by coupled stock; empty if there is none.</summary>
    public CoupledYear[][] CoupledYears { get; init; } = [];

    /// <summary>How many stocks it has, with ages and coupled.</summary>
    public int StockCount => Years[0].Length + (CoupledYears.FirstOrDefault()?.Length ?? 0);

    /// <summary>A stock's years in the form of a historical run.</summary>
    /// <param name="index">The stock's place in the projection.</param>
    /// <param name="future">The stock over the years of the projection.</param>
    /// <param name="ofHistory">How its historical run ended.</param>
    public StockEstimate Estimate(int index, Stock future, Convergence ofHistory)
    {
        YearAgeTable Table(InclusiveRange ages, Func<StockYear, double[]> atAge)
        {
            double ValueAt(int year, int age)
            {
                StockYear stockYear = Years[year - future.Years.First][index];
                return atAge(stockYear)[age - future.Ages.First];
            }

            return new YearAgeTable(future.Years, ages, ValueAt);
        }

        Stock stock = future with
        {
            Catch = Table(future.Catch.Ages, stockYear => stockYear.Catch),
            M1 = Table(future.Ages, stockYear => stockYear.Biology.M1),
        };
        YearAgeTable n = Table(future.Ages, stockYear => stockYear.N);
        YearAgeTable f = Table(future.Ages, stockYear => stockYear.F);
        YearAgeTable m2 = Table(future.Ages, stockYear => stockYear.M2);
        var yearly = new StockEstimate(stock, n, f, m2, ofHistory, new VpaDiagnostics());

        SeasonalTiming[] timingByCell = [.. Years.SelectMany(stocks => stocks[index].Biology.Timing ?? [])];
        if (timingByCell.Length == 0)
        {
            return yearly;
        }

        return new StockEstimate(stock, n, f, m2, ofHistory, yearly.Diagnostics)
        {
            Steps = new SeasonalSteps(yearly, timingByCell),
        };
    }
}
