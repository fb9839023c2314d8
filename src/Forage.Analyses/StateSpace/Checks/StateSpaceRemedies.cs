using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>What may mend a state-space fit that did not converge, or did so on an F beyond belief.</summary>
/// <param name="analysis">Where the analysis stands in the project.</param>
/// <param name="run">The run that failed.</param>
internal sealed class StateSpaceRemedies(KeyPath analysis, FailedRun run)
{
    private readonly StateSpaceResult failed = StateSpaceHistory.FitOf(run.Result);

    private StateSpaceInput Input => failed.Input;

    /// <summary>Those that change only the search come first, and those that change the model most come last.</summary>
    public IEnumerable<Remedy> All()
    {
        if (Input.Tolerance < StateSpaceKeys.UsualTolerance)
        {
            Override usual = Remedy.Set(AnalysisKey(StatisticalKeys.GradientTolerance), StateSpaceKeys.UsualTolerance);
            yield return new Remedy("", "asks only for the usual gradient", usual);
        }

        if (Input.Predators.Length == 0)
        {
            IEnumerable<StateSpaceStock> atFault = Input.Stocks.Where(stock => run.Stocks.Contains(stock.Name));
            foreach (Remedy remedy in atFault.SelectMany(stock => ForStocks(stock.Name, [stock])))
            {
                yield return remedy;
            }

            yield break;
        }

        double leastOtherFood = Input.Years.Min(failed.Systems[0].OtherFood);
        if (leastOtherFood < StatisticalReview.LeastOtherFood * Input.EcosystemBiomass)
        {
            yield return StatisticalRemedies.WithLargerEcosystem(stocks: Input.EcosystemBiomass - leastOtherFood);
        }

        foreach (Remedy remedy in ForStocks(species: "", Input.Stocks))
        {
            yield return remedy;
        }

        Override alone = Remedy.Set(AnalysisKey(StatisticalKeys.Predation), false);
        yield return new Remedy("", "fits each stock alone, so look at the diets, rations and size preferences", alone);
    }

    private static IEnumerable<Remedy> ForStocks(string species, StateSpaceStock[] stocks) =>
        [.. BetterFirstYear(species, stocks), .. SimplerModels(species, stocks)];

    private static IEnumerable<Remedy> BetterFirstYear(string species, StateSpaceStock[] stocks)
    {
        InclusiveRange years = stocks[0].Years;
        if (FirstYearData.EarliestStart(stocks) is { } start && start > years.First)
        {
            Override later = Remedy.Set([ProjectKeys.Years], years with { First = start });
            yield return new Remedy(species, "starts in a year that observes the oldest ages", later);
        }

        Override[] younger =
        [
            .. from stock in stocks
            let age = FirstYearData.OldestPlusGroup(stock)
            where age < stock.Ages.Last
            select Remedy.Set([SpeciesKeys.Species, stock.Name, SpeciesKeys.PlusAge], age.Value),
        ];
        if (younger.Length > 0)
        {
            yield return new Remedy(species, "gathers the old ages that the first year does not observe", younger);
        }
    }

    /// <summary>Each takes one kind of parameter out of all the stocks that have it.</summary>
    private static IEnumerable<Remedy> SimplerModels(string species, StateSpaceStock[] stocks)
    {
        Remedy Of(string effect, Func<StateSpaceStock, IEnumerable<Override>> changes) =>
            new(species, effect, [.. stocks.SelectMany(changes)]);

        Remedy[] remedies =
        [
            Of("needs no stock-recruit curve", WithoutCurve),
            Of("takes the errors of the ages as independent", WithoutCorrelations),
            Of("drops the powers of the indices and the links to their variances", WithoutPowersOrLinks),
            Of("estimates one observation error for each fleet", WithOneSdEach),
            Of("takes the steps of F as independent", WithIndependentSteps),
            Of("gives the older ages one F", WithFewerFStates),
            Of("ties the older ages of each survey to one catchability", WithFewerCatchabilities),
        ];
        return remedies.Where(remedy => remedy.Changes.Length > 0);
    }

    private static Override[] WithoutCurve(StateSpaceStock stock) =>
        stock.Recruitment is RecruitmentMean.Ricker or RecruitmentMean.BevertonHolt
            ? [Remedy.Set(StockKey(stock, StateSpaceStockKeys.Recruitment), "random-walk")]
            : [];

    private static IEnumerable<Override> WithoutCorrelations(StateSpaceStock stock) =>
        from fleet in stock.Fleets
        where fleet.Correlation != AgeCorrelation.Independent
        select Remedy.Set(FleetKey(stock, fleet, StateSpaceFleetKeys.Correlation), "independent");

    private static IEnumerable<Override> WithoutPowersOrLinks(StateSpaceStock stock)
    {
        foreach (ObservedFleet fleet in stock.Fleets)
        {
            if (fleet.Columns.Any(column => column.Power is not null))
            {
                yield return Groups(FleetKey(stock, fleet, StateSpaceFleetKeys.PowerGroups), []);
            }

            if (fleet.Columns.Any(column => column.VarianceLink is not null))
            {
                yield return Groups(FleetKey(stock, fleet, StateSpaceFleetKeys.VarianceLinkGroups), []);
            }
        }
    }

    private static IEnumerable<Override> WithOneSdEach(StateSpaceStock stock) =>
        from fleet in stock.Fleets
        where stock.ObservedAges(fleet).DistinctBy(age => fleet.ColumnAt(age).Sd).Count() > 1
        select Groups(FleetKey(stock, fleet, StateSpaceFleetKeys.SdGroups), [$"{fleet.Values.Ages.First}+"]);

    private static Override[] WithIndependentSteps(StateSpaceStock stock) =>
        stock.FishingCorrelation != FishingCorrelation.Independent && stock.FStates().Length > 1
            ? [Remedy.Set(StockKey(stock, StateSpaceStockKeys.FCorrelation), "independent")]
            : [];

    private static Override[] WithFewerFStates(StateSpaceStock stock)
    {
        string[] groups = OlderHalfShared([.. stock.Ages.Where(age => stock.ProcessAt(age).FState is not null)]);
        return groups.Length < stock.FStates().Length
            ? [Groups(StockKey(stock, StateSpaceStockKeys.FGroups), groups)]
            : [];
    }

    private static IEnumerable<Override> WithFewerCatchabilities(StateSpaceStock stock) =>
        from fleet in stock.Fleets
        let ages = fleet.Values.Ages.Where(age => fleet.ColumnAt(age).Catchability is not null).ToArray()
        let groups = OlderHalfShared(ages)
        where groups.Length < ages.DistinctBy(age => fleet.ColumnAt(age).Catchability).Count()
        select Groups(FleetKey(stock, fleet, StateSpaceFleetKeys.CatchabilityGroups), groups);

    /// <summary>A group for each age of the younger half, and one for all the rest.</summary>
    private static string[] OlderHalfShared(int[] ages)
    {
        if (ages.Length == 0)
        {
            return [];
        }

        int single = (ages.Length - 1) / 2;
        int[] older = ages[single..];
        bool isRun = older.Length > 1 && older[^1] - older[0] == older.Length - 1;
        string last = isRun ? $"{older[0]}-{older[^1]}" : string.Join(", ", older);
        return [.. ages[..single].Select(age => $"{age}"), last];
    }

    private static Override Groups(string[] key, string[] groups) =>
        new(key, new ListNode(Place.CommandLine, [.. groups.Select(text => new TextNode(Place.CommandLine, text))]));

    private static string[] StockKey(StateSpaceStock stock, Key key) =>
        [SpeciesKeys.Species, stock.Name, StateSpaceStockKeys.OfStock, key];

    private static string[] FleetKey(StateSpaceStock stock, ObservedFleet fleet, Key key) =>
        fleet.Measure == FleetMeasure.CatchAtAge
            ? [.. StockKey(stock, StateSpaceFleetKeys.OfCatch), key]
            : [SpeciesKeys.Species, stock.Name, SpeciesKeys.Indices, fleet.Name, StateSpaceFleetKeys.OfIndex, key];

    private string[] AnalysisKey(Key key) => [.. analysis.Names, key];
}
