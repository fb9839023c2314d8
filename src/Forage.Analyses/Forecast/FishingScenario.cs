using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>One stock's removals in each year of a forecast.</summary>
/// <param name="Periods">The years for which the scenario sets them. No two periods overlap.</param>
/// <param name="Selectivity">Relative F at each age; null to keep the pattern of the status quo.</param>
internal sealed record FishingScenario(IReadOnlyList<RemovalPeriod> Periods, double[]? Selectivity)
{
    /// <summary>The scenario of a stock of which an analysis says nothing.</summary>
    public static readonly FishingScenario StatusQuo = new(Periods: [], Selectivity: null);

    /// <summary>Refuses a stock whose F at age cannot be scaled to a mean F.</summary>
    public static void RequireSelectivity(ProjectedStock stock)
    {
        if (!Array.TrueForAll(stock.Selectivity, double.IsFinite))
        {
            string message =
                "its status quo has no F at the ages of mean F to scale; "
                + "give its fishing scenario a selectivity that has some";
            throw new ModelInputException(Finding.Error(stock.Future.Name, "mean_f_ages", message));
        }
    }

    /// <summary>The stock with its selectivity and removals.</summary>
    /// <param name="start">The stock under the status quo.</param>
    /// <param name="history">Its historical run.</param>
    /// <param name="outlook">Whether that is followed.</param>
    /// <param name="followsCatch">Whether it is followed by its catch rather than by its F.</param>
    public ProjectedStock Apply(ProjectedStock start, StockResult history, Outlook outlook, bool followsCatch)
    {
        if (Selectivity is not null)
        {
            start = start with { Selectivity = start.PerUnitF(Selectivity) };
        }

        if (Selectivity is not null || Periods.Any(period => period.ScalesSelectivity))
        {
            RequireSelectivity(start);
        }

        var baseline = new BaselineFishing(start, history, outlook)
        {
            HasNewSelectivity = Selectivity is not null,
            FollowsCatch = followsCatch,
        };
        Removal[] removals = [.. outlook.Years.Select(year => RemovalIn(year, baseline))];
        return start with { Removals = year => removals[year - outlook.Years.First] };
    }

    private Removal RemovalIn(int year, BaselineFishing baseline)
    {
        RemovalPeriod? period = Periods.FirstOrDefault(period => period.Years.Contains(year));
        return period is null ? baseline.RemovalIn(year) : period.RemovalIn(year, baseline);
    }
}

/// <summary>Some years in which one key of a scenario sets a stock's removals.</summary>
/// <param name="Kind">The key, one of <see cref="FishingKeys.Removals"/>.</param>
/// <param name="Years">The years in which it applies.</param>
/// <param name="RemovalIn">The removal in one of them, given how the stock would otherwise be fished.</param>
internal sealed record RemovalPeriod(Key Kind, InclusiveRange Years, Func<int, BaselineFishing, Removal> RemovalIn)
{
    /// <summary>Whether it sets only the level of F, and so needs a pattern of F at age.</summary>
    public bool ScalesSelectivity =>
        Kind != FishingKeys.F && Kind != FishingKeys.FMultiplier && Kind != FishingKeys.Catch;
}
