using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Whether each stock's fishery and predators ever wanted more than they could get. As a variant's values, each stock
/// has three flags of 1 or 0: its fishery's, its predators', and whether it is a coupled stock that was lost. Summed
/// over runs, the flags become counts.
/// </summary>
internal static class Shortfalls
{
    private const int Fishery = 0;
    private const int Predators = 1;
    private const int Lost = 2;
    private const int FlagsPerStock = 3;

    /// <summary>How many values they take.</summary>
    public static int Width(int stocks) => FlagsPerStock * stocks;

    /// <summary>The flags of one run.</summary>
    public static double[] Of(Trajectory run)
    {
        int stocks = run.Years[0].Length;
        double[] flags = new double[Width(run.StockCount)];
        foreach (StockYear[] year in run.Years)
        {
            for (int stock = 0; stock < stocks; stock++)
            {
                if (year[stock].FisheryFellShort)
                {
                    flags[Position(stock, Fishery)] = 1;
                }

                if (year[stock].PredatorsFellShort)
                {
                    flags[Position(stock, Predators)] = 1;
                }
            }
        }

        foreach ((int coupled, CoupledYear budget) in run.CoupledYears.SelectMany(year => year.Index()))
        {
            if (budget.HarvestFellShort)
            {
                flags[Position(stocks + coupled, Fishery)] = 1;
            }

            if (budget.IsLost)
            {
                flags[Position(stocks + coupled, Lost)] = 1;
            }
        }

        return flags;
    }

    /// <summary>A warning for each shortfall that happened in any run.</summary>
    /// <param name="projection">The projected stocks.</param>
    /// <param name="counts">The flags, summed over the runs.</param>
    /// <param name="howOften">Puts a count into words, such as "in 3 of 100 replicates".</param>
    public static IEnumerable<Finding> Warnings(
        Projection projection,
        IReadOnlyList<double> counts,
        Func<int, string> howOften
    )
    {
        foreach ((int stock, string name) in projection.Names.Index())
        {
            int fisheryRuns = (int)Math.Round(counts[Position(stock, Fishery)]);
            if (fisheryRuns > 0)
            {
                string limit = stock < projection.Stocks.Length ? "max_f" : "max_f or more than there was";
                string message = $"{howOften(fisheryRuns)} its removals needed more than {limit}, so less was taken";
                yield return Finding.Warning(name, "", message);
            }

            int predatorRuns = (int)Math.Round(counts[Position(stock, Predators)]);
            if (predatorRuns > 0)
            {
                string message =
                    $"{howOften(predatorRuns)} its predators wanted more of an age than there was, "
                    + "so they ate it up and went short";
                yield return Finding.Warning(name, "", message);
            }
        }
    }

    /// <summary>In how many runs the fishery of the stock at a position took less than it was set.</summary>
    public static int RunsCapped(IReadOnlyList<double> counts, int stock) =>
        (int)Math.Round(counts[Position(stock, Fishery)]);

    /// <summary>In how many runs the stock at a position of <see cref="Projection.Names"/> was lost.</summary>
    public static int RunsLost(IReadOnlyList<double> counts, int stock) =>
        (int)Math.Round(counts[Position(stock, Lost)]);

    /// <summary>As <see cref="Warnings"/>, with the losses too, for an analysis that makes no check of them.</summary>
    public static IEnumerable<Finding> WarningsAndLosses(
        Projection projection,
        IReadOnlyList<double> counts,
        Func<int, string> howOften
    )
    {
        IEnumerable<Finding> losses =
            from stock in Enumerable.Range(0, projection.Names.Length)
            let runs = RunsLost(counts, stock)
            where runs > 0
            select Finding.Warning(projection.Names[stock], "", $"{howOften(runs)} {CoupledCollapse.Falls}");
        return Warnings(projection, counts, howOften).Concat(losses);
    }

    private static int Position(int stock, int flag) => (stock * FlagsPerStock) + flag;
}
