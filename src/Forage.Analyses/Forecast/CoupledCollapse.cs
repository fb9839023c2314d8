using Forage.Analyses.Core;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>How often and how soon a coupled stock is lost under one scenario.</summary>
/// <param name="Species">The stock.</param>
/// <param name="Lost">In how many runs it is lost.</param>
/// <param name="Runs">How many gave a solution.</param>
/// <param name="Year">The year by whose end the 5th percentile of its biomass is lost, or else the last.</param>
internal sealed record CoupledCollapse(string Species, int Lost, int Runs, int Year)
{
    public const string Falls = "the stock falls below 1% of its highest fitted biomass";

    /// <summary>The name of its option; null in a forecast.</summary>
    public string? Option { get; init; }

    public double Share => Runs == 0 ? 0 : (double)Lost / Runs;

    private static CheckKind Kind => BiomassForecastRun.StockLost with { Setting = "" };

    /// <summary>One for each coupled stock of a projection.</summary>
    /// <param name="projection">The scenario's stocks.</param>
    /// <param name="counts">The flags of <see cref="Shortfalls"/>, summed over the runs.</param>
    /// <param name="runs">How many gave a solution.</param>
    /// <param name="lowBiomass">The 5th percentile of biomass, by the position of a stock and by year.</param>
    public static IEnumerable<CoupledCollapse> Of(
        Projection projection,
        IReadOnlyList<double> counts,
        int runs,
        Func<int, int, double> lowBiomass
    )
    {
        foreach ((int coupled, CoupledProjection stock) in projection.CoupledStocks.Index())
        {
            int position = projection.Stocks.Length + coupled;
            bool EndsLost(int year) => lowBiomass(position, year + 1) < stock.LostBelow;

            int year = projection.Years.SkipLast(1).FirstOrDefault(EndsLost, projection.Years.Last);
            yield return new CoupledCollapse(stock.Name, Shortfalls.RunsLost(counts, position), runs, year);
        }
    }

    /// <summary>A check for each stock, over all its scenarios.</summary>
    public static IEnumerable<Check> Checks(IEnumerable<CoupledCollapse> all) =>
        all.GroupBy(collapse => collapse.Species).Select(stock => Judge(stock.Key, [.. stock]));

    private static Check Judge(string species, CoupledCollapse[] scenarios)
    {
        double worst = scenarios.Max(scenario => scenario.Share);
        CoupledCollapse[] lost = Array.FindAll(scenarios, one => one.Share > BiomassForecastRun.GreatestShareLost);
        if (lost.Length == 0)
        {
            string seen =
                worst > 0
                    ? $"In at most 5% of the replicates {Falls}."
                    : "The stock lasts to the end of every projection.";
            return Kind.Pass(species, worst, seen);
        }

        string message =
            $"It collapses: {Falls} {string.Join("; ", lost.Select(scenario => scenario.When()))}. A production model "
            + "says little of a stock that small, and the other stocks' figures then rest on its absence.";
        return Kind.Warn(species, worst, message);
    }

    private string When()
    {
        string when = Runs > 1 ? $"in {Lost} of {Runs} replicates, in 5% or more by the end of {Year}" : $"in {Year}";
        return Option is null ? when : $"under the option \"{Option}\" {when}";
    }
}
