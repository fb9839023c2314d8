using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Forecast;

/// <summary>
/// How a stock is fished where no scenario sets its removals: as in the status quo, or as in its history.
/// </summary>
/// <param name="Start">The stock as it is set up for its first year.</param>
/// <param name="History">Its historical run.</param>
/// <param name="Outlook">Whether that is followed while it lasts.</param>
internal sealed record BaselineFishing(ProjectedStock Start, StockResult History, Outlook Outlook)
{
    /// <summary>Whether the scenario replaces the status quo's pattern of F at age.</summary>
    public required bool HasNewSelectivity { get; init; }

    /// <summary>Whether the history is followed by its catch rather than by its F.</summary>
    public required bool FollowsCatch { get; init; }

    /// <summary>A value for each age of a stock. Ages below its first catch age are not fished, and get 0.</summary>
    public static double[] AtCatchAges(Stock stock, Func<int, double> value) =>
        [.. stock.Ages.Select(age => stock.Catch.Ages.Contains(age) ? value(age) : 0)];

    public Removal RemovalIn(int year)
    {
        if (FollowsCatch && Outlook.History.Contains(year))
        {
            double[] caught = AtCatchAges(History.Stock, age => History.Estimate.Catch(year, age));
            return new GivenCatch(caught) { Timing = TimingIn(year) };
        }

        return FIn(year);
    }

    /// <summary>
    /// F at age, per year. With a new selectivity s it is F(a) = s(a) · the status quo's mean F, except in a year that
    /// follows its own historical F.
    /// </summary>
    public GivenF FIn(int year)
    {
        bool isFollowed = Outlook.Follows && Outlook.History.Contains(year);
        if (HasNewSelectivity && !isFollowed)
        {
            return new GivenF(Start.Selectivity).Times(Start.StatusQuoMeanF);
        }

        double FAtAge(int age) => Outlook.Value(year, pastYear => History.Estimate.F[pastYear, age]);
        return new GivenF([.. History.Stock.Ages.Select(FAtAge)]) { Timing = isFollowed ? TimingIn(year) : null };
    }

    private SeasonalTiming[]? TimingIn(int year) => History.Estimate.TimingIn(new InclusiveRange(year, year));
}
