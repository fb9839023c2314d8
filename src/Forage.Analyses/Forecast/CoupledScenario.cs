using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Forecast;

/// <summary>The fishery that a scenario gives one coupled stock. Without ages, it has only a few kinds.</summary>
/// <param name="Name">The stock's name.</param>
/// <param name="Removals">What its <c>fishing</c> table sets.</param>
internal sealed record CoupledScenario(string Name, FishingWithoutAges Removals)
{
    /// <summary>The key of a grid's axes, which is declared further on among the folders.</summary>
    private const string GridKey = "grid";

    /// <summary>One for each coupled stock of an assessment, in their order.</summary>
    public static CoupledScenario[] ReadAll(AnalysisContext context, IAssessment assessment, ScenarioReader scenario)
    {
        IReadOnlyList<(string Name, Section Section)> tables = scenario.Analysis.Named(FishingKeys.Fishing);
        List<CoupledScenario> scenarios = [];
        foreach (string name in assessment.CoupledStocks)
        {
            RefuseKeysOfAges(name, scenario.Analysis);
            Section? table = tables.FirstOrDefault(fishing => fishing.Name == name).Section;
            scenarios.Add(Read(name, table, scenario, context.Community.Reader.For(name, "species", "stock")));
        }

        return [.. scenarios];
    }

    /// <summary>The stock as it goes on from a fit. Years without a removal have the status quo F.</summary>
    /// <param name="fit">Its history.</param>
    /// <param name="fishing">Which historical years stand for the fishery of each projected one.</param>
    /// <param name="followsCatch">Whether a followed year takes its harvest, and not its F.</param>
    /// <param name="highestF">The most that a quota may ask for.</param>
    public CoupledProjection Start(ICoupledFit fit, Outlook fishing, bool followsCatch, double highestF)
    {
        CoupledRemoval RemovalIn(int year)
        {
            double baselineF = fishing.Value(year, past => CoupledYear.Of(fit, past).F);
            if (Removals.ValueOf(FishingKeys.Quota, year) is { } tonnes)
            {
                return new CoupledRemoval(highestF, tonnes);
            }

            // Without ages, F and mean F are the same.
            double? givenF = Removals.ValueOf(FishingWithoutAges.YearlyF, year)
                ?? Removals.ValueOf(FishingKeys.MeanF, year)
                ?? (Removals.ValueOf(FishingKeys.FMultiplier, year) * baselineF);
            if (givenF is null && followsCatch && fit.Years.Contains(year))
            {
                return new CoupledRemoval(highestF, fit.Harvest(year));
            }

            return new CoupledRemoval(givenF ?? baselineF);
        }

        Dictionary<int, CoupledRemoval> removals = fishing.Years.ToDictionary(year => year, RemovalIn);
        return new CoupledProjection(Name, fit, year => removals[year]);
    }

    private static CoupledScenario Read(string name, Section? table, ScenarioReader scenario, QuantityReader reader)
    {
        if (table is not null)
        {
            RefuseOtherKinds(table);
        }

        return new CoupledScenario(name, new FishingWithoutAges(table, scenario, reader));
    }

    /// <summary>Says why the tables that take only stocks with ages do not know this one.</summary>
    private static void RefuseKeysOfAges(string name, Section analysis)
    {
        string[] keys = [ForecastKeys.Recruits, FutureBiologyKeys.Biology, OptionsKeys.CatchOptions, GridKey];
        foreach (string key in keys.Where(key => analysis.Table.Find([key, name]) is not null))
        {
            string message =
                $"is for stocks with ages, and {name} is a coupled stock. Set its fishery in "
                + $"fishing.{name}, or for one option in scenarios.NAME.fishing.{name}";
            analysis.Error(ProblemCode.Unsupported, key, message);
        }
    }

    private static void RefuseOtherKinds(Section table)
    {
        const string Message = "is for a stock with ages; a coupled stock takes f, f_multiplier, mean_f or quota";
        foreach (string key in table.Table.Keys.Except(FishingWithoutAges.Kinds.Select(kind => kind.Name)))
        {
            table.Error(ProblemCode.Unsupported, key, Message);
        }
    }
}
