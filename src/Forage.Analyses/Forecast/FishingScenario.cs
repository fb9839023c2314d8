using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.ReferencePoints;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>One stock's removals in each year of a forecast.</summary>
internal sealed class FishingScenario
{
    private readonly List<(Key Key, InclusiveRange Years, Func<int, Setting, Removal> Removal)> parts = [];
    private readonly Stock stock;
    private readonly double[]? selectivity;

    public FishingScenario(
        Section? section,
        Stock stock,
        QuantityReader reader,
        ScenarioReader scenario,
        IReadOnlyList<BoundStock> stocks
    )
    {
        this.stock = stock;
        if (section is null)
        {
            return;
        }

        void Add(QuantityKey key, Func<Scheduled, int, Setting, Removal> removal)
        {
            if (scenario.Read(section, key, reader, stock.Catch.Ages) is { } given)
            {
                parts.Add((key, given.Years, (year, setting) => removal(given, year, setting)));
            }
        }

        Add(ForecastKeys.F, (f, year, _) => new GivenF(ByAge(age => f.Values[year, age])));
        Add(ForecastKeys.FMultiplier, (factor, year, setting) => setting.UsualF(year).Times(factor.Values[year]));
        Add(ForecastKeys.Catch, (caught, year, _) => new GivenCatch(ByAge(age => caught.Values[year, age])));
        Add(ForecastKeys.MeanF, (f, year, _) => new MeanFTarget(f.Values[year]));
        Add(ForecastKeys.Quota, (quota, year, _) => new Quota(quota.Values[year]));
        if (section.Child(ForecastKeys.Rule) is { } rule)
        {
            HarvestRule bound = Rule(rule, stocks);
            parts.Add((ForecastKeys.Rule, scenario.During(rule), (_, _) => bound));
        }

        if (section.Child(ForecastKeys.Spr) is { } spr)
        {
            (double percent, bool yearly) = (
                spr.Number(ForecastKeys.Percent) ?? 1,
                spr.Flag(ForecastKeys.Yearly) == true
            );
            parts.Add(
                (ForecastKeys.Spr, scenario.During(spr), (_, setting) =>
                    yearly ? new SpawnerTarget(percent) : AtPercent(percent, setting.Stock)
                )
            );
        }

        selectivity = reader.Read(section, ForecastKeys.Selectivity)?.Covering(stock.Catch.Ages) is { } pattern
            ? ByAge(age => pattern[age])
            : null;
        Check(section, stocks.First(one => one.Stock.Name == stock.Name));
    }

    /// <summary>The stock with its selectivity and removals.</summary>
    /// <param name="start">The stock under the status quo.</param>
    /// <param name="past">Its history.</param>
    /// <param name="outlook">Whether that is followed.</param>
    /// <param name="followsCatch">Whether it is followed by its catch rather than by its F.</param>
    public ProjectedStock Apply(ProjectedStock start, StockResult past, Outlook outlook, bool followsCatch)
    {
        if (selectivity is not null)
        {
            start = start with { Selectivity = start.PerUnitF(selectivity) };
        }

        if (selectivity is not null || parts.Exists(part => NeedsPattern(part.Key)))
        {
            RequirePattern(start);
        }

        var setting = new Setting(start, past, outlook, selectivity is not null);
        Removal Usual(int year) =>
            followsCatch && outlook.History.Contains(year)
                ? new GivenCatch(ByAge(age => past.Estimate.Catch(year, age)))
                : setting.UsualF(year);
        Removal[] removals =
        [
            .. outlook.Years.Select(year =>
                parts.Find(part => part.Years.Contains(year) && part.Removal is not null).Removal?.Invoke(year, setting)
                ?? Usual(year)
            ),
        ];
        return start with { Removals = year => removals[year - outlook.Years.First] };
    }

    public static void RequirePattern(ProjectedStock stock)
    {
        if (!Array.TrueForAll(stock.Selectivity, double.IsFinite))
        {
            throw new ModelInputException(
                Finding.Error(
                    stock.Future.Name,
                    "mean_f_ages",
                    "its status quo has no F at the ages of mean F to scale; give its fishing scenario a selectivity that has some"
                )
            );
        }
    }

    private static bool NeedsPattern(Key key) =>
        key != ForecastKeys.F && key != ForecastKeys.FMultiplier && key != ForecastKeys.Catch;

    private ScaledSelectivity AtPercent(double percent, ProjectedStock start)
    {
        double f = new PerRecruit(start.Biology[0], start.SteadyM, start.Selectivity, stock.HasPlusGroup).FAtPercent(
            percent
        );
        return double.IsNaN(f)
            ? throw new ModelInputException(
                Finding.Error(
                    stock.Name,
                    "maturity",
                    $"no F up to 10 leaves {Prose.Number(percent)}% of its unfished SSB per recruit"
                )
            )
            : new(f);
    }

    private double[] ByAge(Func<int, double> value) =>
        [.. stock.Ages.Select(age => stock.Catch.Ages.Contains(age) ? value(age) : 0)];

    private HarvestRule Rule(Section rule, IReadOnlyList<BoundStock> stocks)
    {
        string name = rule.Text(ForecastKeys.Watched) ?? stock.Name;
        var bound = new HarvestRule(
            stocks.ToList().FindIndex(one => one.Stock.Name == name),
            rule.Choice(ForecastKeys.Indicator) == "ssb",
            rule.Number(ForecastKeys.Limit) ?? 0,
            rule.Number(ForecastKeys.Trigger) ?? double.PositiveInfinity,
            rule.Number(ForecastKeys.MinF) ?? 0,
            rule.Number(ForecastKeys.RuleF) ?? 0
        );
        if (bound.Watched < 0)
        {
            rule.Error(
                ForecastKeys.Watched,
                $"names no stock of this analysis{Names.Suggest(name, stocks.Select(one => one.Stock.Name))}"
            );
        }
        else if (stocks[bound.Watched].Lacks(bound.BySsb) is { } lacking)
        {
            rule.Error(ForecastKeys.Indicator, $"needs the {lacking} of {name}");
        }

        if (bound.Limit > bound.Trigger)
        {
            rule.Error(ForecastKeys.Limit, "cannot be above the trigger");
        }

        return bound;
    }

    private void Check(Section section, BoundStock own)
    {
        foreach ((int i, (Key key, InclusiveRange years, _)) in parts.Index())
        {
            if (
                parts.Take(i).FirstOrDefault(earlier => earlier.Years.Overlap(years).Count > 0) is
                { Key: not null } clash
            )
            {
                section.Error(
                    key,
                    $"and {clash.Key.Name} both set the removals of {clash.Years.Overlap(years)}; give each its own years, as in {{ value = 1, years = [{years.First}, {years.First}] }}"
                );
            }

            if (
                (
                    key == ForecastKeys.Spr ? own.Lacks(forSsb: true)
                    : key == ForecastKeys.Quota && own.Measures.CatchWeight is null ? own.Lacks(forSsb: false)
                    : null
                ) is
                { } lacking
            )
            {
                section.Error(key, $"needs the stock's {lacking}");
            }
        }
    }

    private sealed record Setting(ProjectedStock Stock, StockResult Past, Outlook Outlook, bool HasOwnSelectivity)
    {
        public GivenF UsualF(int year) =>
            HasOwnSelectivity && !(Outlook.Follows && Outlook.History.Contains(year))
                ? new GivenF(Stock.Selectivity).Times(Stock.StatusQuoMeanF)
                : new([.. Past.Stock.Ages.Select(age => Outlook.Value(year, past => Past.Estimate.F[past, age]))]);
    }
}
