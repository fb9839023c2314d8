using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.ReferencePoints;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>Reads and checks one stock's <c>fishing</c> table.</summary>
/// <param name="section">The table.</param>
/// <param name="fished">The stock.</param>
/// <param name="allStocks">Every stock of the analysis, since a harvest rule may follow any of them.</param>
/// <param name="quantities">Reads the stock's quantities.</param>
/// <param name="scenario">Reads the years in which each applies.</param>
internal sealed class FishingScenarioReader(
    Section section,
    BoundStock fished,
    IReadOnlyList<BoundStock> allStocks,
    QuantityReader quantities,
    ScenarioReader scenario
)
{
    private readonly List<RemovalPeriod> periods = [];

    /// <summary>Makes a year's removal from the numbers that the scenario gives.</summary>
    private delegate Removal RemovalFrom(Quantity given, int year, BaselineFishing baseline);

    private Stock Stock => fished.Stock;

    public FishingScenario Read()
    {
        ReadQuantity(FishingKeys.F, (f, year, _) => new GivenF(AtCatchAges(age => f[year, age])));
        ReadQuantity(FishingKeys.FMultiplier, (factor, year, baseline) => baseline.FIn(year).Times(factor[year]));
        ReadQuantity(FishingKeys.Catch, (caught, year, _) => new GivenCatch(AtCatchAges(age => caught[year, age])));
        ReadQuantity(FishingKeys.MeanF, (meanF, year, _) => new MeanFTarget(meanF[year]));
        ReadQuantity(FishingKeys.Quota, (tonnes, year, _) => new Quota(tonnes[year]));
        ReadHarvestRule();
        ReadSpawnerTarget();
        double[]? selectivity = ReadSelectivity();

        foreach (RemovalPeriod period in periods)
        {
            RefuseOverlap(period);
            RequireBiology(period.Kind);
        }

        return new FishingScenario(periods, selectivity);
    }

    private double[] AtCatchAges(Func<int, double> value) => BaselineFishing.AtCatchAges(Stock, value);

    private void ReadQuantity(QuantityKey key, RemovalFrom removal)
    {
        Scheduled? given = scenario.Read(section, key, quantities, Stock.Catch.Ages);
        if (given is not null)
        {
            periods.Add(new RemovalPeriod(key, given.Years, (year, baseline) => removal(given.Values, year, baseline)));
        }
    }

    private void ReadHarvestRule()
    {
        Section? table = section.Child(FishingKeys.Rule);
        if (table is null)
        {
            return;
        }

        string indicatorStock = table.Text(FishingKeys.IndicatorStock) ?? Stock.Name;
        bool bySsb = table.Choice(FishingKeys.RuleIndicator) == Indicator.Ssb.Name;
        double limit = table.Number(FishingKeys.Limit) ?? 0;
        double trigger = table.Number(FishingKeys.Trigger) ?? double.PositiveInfinity;
        double leastF = table.Number(FishingKeys.MinF) ?? 0;
        double fullF = table.Number(FishingKeys.RuleF) ?? 0;
        int position = FindIndicatorStock(table, indicatorStock, bySsb);
        if (limit > trigger)
        {
            table.Error(ProblemCode.Conflict, FishingKeys.Limit, "cannot be above the trigger");
        }

        var rule = new HarvestRule(position, bySsb, limit, trigger, leastF, fullF);
        periods.Add(new RemovalPeriod(FishingKeys.Rule, scenario.During(table), (_, _) => rule));
    }

    /// <summary>
    /// The position of the stock whose biomass or SSB a rule follows; −1, with an error, if there is none.
    /// </summary>
    private int FindIndicatorStock(Section rule, string name, bool bySsb)
    {
        string[] names = [.. allStocks.Select(stock => stock.Stock.Name)];
        int position = Array.IndexOf(names, name);
        if (position < 0)
        {
            rule.Error(
                ProblemCode.UnknownName,
                FishingKeys.IndicatorStock,
                $"names no stock of this analysis{Names.Suggest(name, names)}"
            );
        }
        else if (allStocks[position].Lacks(bySsb) is { } lacking)
        {
            rule.Error(ProblemCode.MissingKey, FishingKeys.RuleIndicator, $"needs the {lacking} of {name}");
        }

        return position;
    }

    private void ReadSpawnerTarget()
    {
        Section? table = section.Child(FishingKeys.Spr);
        if (table is null)
        {
            return;
        }

        double percent = table.Number(FishingKeys.Percent) ?? 1;
        bool isYearly = table.Flag(FishingKeys.Yearly) == true;
        Removal Target(BaselineFishing baseline) =>
            isYearly ? new SpawnerTarget(percent) : FixedFAtPercent(percent, baseline.Start);
        periods.Add(new RemovalPeriod(FishingKeys.Spr, scenario.During(table), (_, baseline) => Target(baseline)));
    }

    /// <summary>
    /// The F at which 100 · SSB per recruit(F) / SSB per recruit(0) = percent, with the first year's biology and the
    /// status quo's M. See "Scenarios" in docs/forecast.md.
    /// </summary>
    private ScaledSelectivity FixedFAtPercent(double percent, ProjectedStock start)
    {
        var sums = new PerRecruit(start.Biology[0], start.SteadyM, start.Selectivity, start.Future.HasPlusGroup);
        double f = sums.FAtPercent(percent);
        if (double.IsNaN(f))
        {
            string message = $"no F up to 10 leaves {Prose.Number(percent)}% of its unfished SSB per recruit";
            throw new ModelInputException(Finding.Error(Stock.Name, "maturity", message));
        }

        return new ScaledSelectivity(f);
    }

    private double[]? ReadSelectivity()
    {
        Quantity? pattern = quantities.Read(section, FishingKeys.Selectivity)?.Covering(Stock.Catch.Ages);
        return pattern is null ? null : AtCatchAges(age => pattern[age]);
    }

    /// <summary>Reports the first of the earlier periods that shares a year with one.</summary>
    private void RefuseOverlap(RemovalPeriod period)
    {
        foreach (RemovalPeriod earlier in periods.TakeWhile(other => other.Kind != period.Kind))
        {
            InclusiveRange shared = earlier.Years.Overlap(period.Years);
            if (shared.Count > 0)
            {
                int year = period.Years.First;
                section.Error(
                    ProblemCode.Conflict,
                    period.Kind,
                    $"and {earlier.Kind.Name} both set the removals of {shared}; "
                        + $"give each its own years, as in {{ value = 1, years = [{year}, {year}] }}"
                );
                return;
            }
        }
    }

    /// <summary>A target for spawners needs the stock's SSB, and a quota needs some weight for its catch.</summary>
    private void RequireBiology(Key kind)
    {
        string? lacking = null;
        if (kind == FishingKeys.Spr)
        {
            lacking = fished.Lacks(forSsb: true);
        }
        else if (kind == FishingKeys.Quota && fished.Measures.CatchWeight is null)
        {
            lacking = fished.Lacks(forSsb: false);
        }

        if (lacking is not null)
        {
            section.Error(ProblemCode.MissingKey, kind, $"needs the stock's {lacking}");
        }
    }
}
