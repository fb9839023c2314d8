using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Forecasting;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The <c>fishing</c> table of a stock without ages: its removals in the years for which they are set.
/// </summary>
internal sealed class BiomassFishing
{
    /// <summary>Without ages, a list under <c>f</c> runs over the years.</summary>
    public static readonly QuantityKey YearlyF = new(
        FishingKeys.F.Name,
        [Year],
        FishingKeys.FBounds,
        FishingKeys.F.Help,
        unit: null,
        ScenarioKeys.During
    );

    private static readonly Key[] NeedingAges = [FishingKeys.Catch, FishingKeys.Spr, FishingKeys.Selectivity];

    private readonly List<Period> periods = [];
    private readonly IProjectableBiomass stock;
    private readonly ScenarioReader scenario;

    /// <summary>Reads and checks it.</summary>
    /// <param name="stock">The stock.</param>
    /// <param name="scenario">Reads the analysis's scenario.</param>
    /// <param name="highestF">The highest F to which a quota or a target may lead.</param>
    public BiomassFishing(IProjectableBiomass stock, ScenarioReader scenario, double highestF)
    {
        this.stock = stock;
        this.scenario = scenario;
        HighestF = highestF;
        if (scenario.ByName(FishingKeys.Fishing, [stock.Species]).TryGetValue(stock.Species, out Section? table))
        {
            Read(table);
        }
    }

    /// <summary>Fishes a year, given the F that the stock would have without a scenario.</summary>
    private delegate BiomassYear Fishery(BiomassBudget budget, int year, Func<double> usualF);

    public double HighestF { get; }

    /// <summary>Whether some year has a removal that the highest F limits.</summary>
    public bool HasTarget => periods.Any(period => period.Kind != YearlyF && period.Kind != FishingKeys.FMultiplier);

    /// <summary>Whether some of these years are fished at the usual F, or at a multiple of it.</summary>
    public bool UsesUsualF(InclusiveRange years) =>
        years.Any(year => PeriodOf(year) is not { } period || period.Kind == FishingKeys.FMultiplier);

    /// <summary>Null in a year for which no removal is set.</summary>
    public BiomassYear? Fish(BiomassBudget budget, int year, Func<double> usualF) =>
        PeriodOf(year)?.Fish(budget, year, usualF);

    private Period? PeriodOf(int year) => periods.Find(period => period.Years.Contains(year));

    private BiomassYear AtTarget(BiomassBudget budget, double f) =>
        budget.AtF(Math.Min(f, HighestF)) with
        {
            FellShort = f > HighestF,
        };

    private void Read(Section table)
    {
        foreach (Key key in NeedingAges.Where(key => table.Has(key)))
        {
            const string Message = "needs ages, which a production model lacks; use f, f_multiplier, quota or rule";
            table.Error(ProblemCode.Unsupported, key, Message);
        }

        ReadQuantity(table, YearlyF, (budget, f, _) => budget.AtF(f));
        ReadQuantity(table, FishingKeys.FMultiplier, (budget, factor, usualF) => budget.AtF(factor * usualF()));
        ReadQuantity(table, FishingKeys.MeanF, (budget, f, _) => AtTarget(budget, f));
        ReadQuantity(table, FishingKeys.Quota, (budget, quota, _) => budget.AtQuota(quota, HighestF));
        if (table.Child(FishingKeys.Rule) is { } ruleTable)
        {
            HarvestRule rule = ReadRule(ruleTable);
            Fishery byRule = (budget, _, _) => AtTarget(budget, rule.MeanFAt(budget.Biomass));
            Add(table, new Period(FishingKeys.Rule, scenario.During(ruleTable), byRule));
        }
    }

    private void ReadQuantity(
        Section table,
        QuantityKey key,
        Func<BiomassBudget, double, Func<double>, BiomassYear> fish
    )
    {
        if (scenario.Read(table, key, stock.Reader) is { } given)
        {
            Add(
                table,
                new Period(key, given.Years, (budget, year, usualF) => fish(budget, given.Values[year], usualF))
            );
        }
    }

    /// <summary>A rule can follow only the stock's own biomass.</summary>
    private HarvestRule ReadRule(Section table)
    {
        if (table.Has(FishingKeys.RuleIndicator) && table.Choice(FishingKeys.RuleIndicator) == Indicator.Ssb.Name)
        {
            const string Message = "can only be \"biomass\" for a production model, which has no SSB";
            table.Error(ProblemCode.Unsupported, FishingKeys.RuleIndicator, Message);
        }

        if (table.Text(FishingKeys.IndicatorStock) is { } watched && watched != stock.Species)
        {
            string message = $"can only be \"{stock.Species}\", the one stock that a production model projects";
            table.Error(ProblemCode.UnknownName, FishingKeys.IndicatorStock, message);
        }

        double limit = table.Number(FishingKeys.Limit) ?? 0;
        double trigger = table.Number(FishingKeys.Trigger) ?? double.PositiveInfinity;
        if (limit > trigger)
        {
            table.Error(ProblemCode.Conflict, FishingKeys.Limit, "cannot be above the trigger");
        }

        double leastF = table.Number(FishingKeys.MinF) ?? 0;
        double fullF = table.Number(FishingKeys.RuleF) ?? 0;
        return new HarvestRule(IndicatorStock: 0, BySsb: false, limit, trigger, leastF, fullF);
    }

    /// <summary>Refuses a period that shares a year with an earlier one.</summary>
    private void Add(Section table, Period period)
    {
        if (periods.Find(other => other.Years.Overlap(period.Years).Count > 0) is { } earlier)
        {
            int year = period.Years.First;
            table.Error(
                ProblemCode.Conflict,
                period.Kind,
                $"and {earlier.Kind.Name} both set the removals of {earlier.Years.Overlap(period.Years)}; "
                    + $"give each its own years, as in {{ value = 1, years = [{year}, {year}] }}"
            );
        }

        periods.Add(period);
    }

    /// <summary>Some years in which one key sets the removals.</summary>
    private sealed record Period(Key Kind, InclusiveRange Years, Fishery Fish);
}
