using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>The fishery that a scenario gives a stock that is projected by a production model.</summary>
internal sealed class BiomassFishing
{
    private static readonly Key[] NeedingAges = [FishingKeys.Catch, FishingKeys.Spr, FishingKeys.Selectivity];

    private readonly IProjectableBiomass stock;
    private readonly FishingWithoutAges removals;
    private readonly HarvestRule? rule;

    /// <summary>Reads and checks it.</summary>
    /// <param name="stock">The stock.</param>
    /// <param name="scenario">Reads the analysis's scenario.</param>
    /// <param name="highestF">The highest F to which a quota or a target may lead.</param>
    public BiomassFishing(IProjectableBiomass stock, ScenarioReader scenario, double highestF)
    {
        this.stock = stock;
        HighestF = highestF;
        Section? table = scenario.ByName(FishingKeys.Fishing, [stock.Species]).GetValueOrDefault(stock.Species);
        if (table is not null)
        {
            RefuseKeysOfAges(table);
        }

        removals = new FishingWithoutAges(table, scenario, stock.Reader);
        if (table?.Child(FishingKeys.Rule) is { } ruleTable)
        {
            rule = ReadRule(ruleTable);
            removals.Add(table, new FishingWithoutAges.Period(FishingKeys.Rule, scenario.During(ruleTable), null));
        }
    }

    public double HighestF { get; }

    /// <summary>Whether some year has a removal that the highest F limits.</summary>
    public bool HasTarget =>
        removals.Periods.Any(period =>
            period.Kind != FishingWithoutAges.YearlyF && period.Kind != FishingKeys.FMultiplier
        );

    /// <summary>Whether some of these years are fished at the usual F, or at a multiple of it.</summary>
    public bool UsesUsualF(InclusiveRange years) =>
        years.Any(year => removals.PeriodOf(year) is not { } period || period.Kind == FishingKeys.FMultiplier);

    /// <summary>Null in a year for which no removal is set.</summary>
    public BiomassYear? Fish(BiomassBudget budget, int year, Func<double> usualF)
    {
        if (removals.PeriodOf(year) is not { } period)
        {
            return null;
        }

        if (period.Kind == FishingKeys.Rule)
        {
            return AtTarget(budget, rule!.MeanFAt(budget.Biomass));
        }

        double value = period.Values![year];
        if (period.Kind == FishingKeys.Quota)
        {
            return budget.AtQuota(value, HighestF);
        }

        if (period.Kind == FishingKeys.MeanF)
        {
            return AtTarget(budget, value);
        }

        return budget.AtF(period.Kind == FishingKeys.FMultiplier ? value * usualF() : value);
    }

    private static void RefuseKeysOfAges(Section table)
    {
        foreach (Key key in NeedingAges.Where(key => table.Has(key)))
        {
            const string Message = "needs ages, which a production model lacks; use f, f_multiplier, quota or rule";
            table.Error(ProblemCode.Unsupported, key, Message);
        }
    }

    private BiomassYear AtTarget(BiomassBudget budget, double f) =>
        budget.AtF(Math.Min(f, HighestF)) with
        {
            FellShort = f > HighestF,
        };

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
}
