using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.StateSpace;
using Forage.Models.Stocks;

namespace Forage.Analyses.StateSpace;

/// <summary>Turns one stock into its part of the state-space model, apart from what it eats.</summary>
internal sealed class StateSpaceStockBinder(StockBinder binder, BoundStock bound)
{
    /// <summary>With fewer years of catch, the errors of the processes cannot be told from those of the data.</summary>
    public const int LeastYears = 5;

    private const int LeastAges = 2;

    private readonly Section species = binder.Section;
    private readonly Section settings = binder.Section.ChildOrEmpty(StateSpaceStockKeys.OfStock);
    private readonly Stock stock = bound.Stock;
    private readonly CatchAtAgeReader catchReader = new(binder, bound);

    /// <summary>Null if there are errors.</summary>
    public StateSpaceStock? Bind()
    {
        int failures = species.Problems.Failures;
        if (RefusesKnownStock() || catchReader.Read() is not { } catches || !HasEnoughCatch(catches))
        {
            return null;
        }

        int[] caughtAges = [.. catches.Ages.Where(age => catches.Years.Any(year => catches[year, age] > 0))];
        FleetData[] surveys = ReadSurveys();
        var processBinder = new ProcessBinder(settings, stock.Ages, caughtAges);
        if (processBinder.Bind() is not { } processes)
        {
            return null;
        }

        bool IsFished(int age) => processes[age - stock.Ages.First].FState is not null;

        FleetData fishery = new(
            new ObservedFleet(ObservedFleet.CatchName, FleetMeasure.CatchAtAge, catches, Columns: []),
            settings.ChildOrEmpty(StateSpaceFleetKeys.OfCatch),
            ObservedAges: Array.FindAll(caughtAges, IsFished)
        );
        catchReader.WarnOfUnusedCells(catches, fishery.ObservedAges);
        if (!bound.Measures.MeanFAges.Any(IsFished))
        {
            species.Error(ProblemCode.Conflict, SpeciesKeys.MeanFAges, "has no age that is fished");
        }

        WarnOfUnobservedRecruits([fishery, .. surveys]);
        ObservedFleet[] fleets = FleetParameterBinder.Bind([fishery, .. surveys], species.Problems);
        RecruitmentMean recruitment = ReadRecruitment();
        var inModel = new StateSpaceStock(WithCatch(catches), bound.Measures, stock.Years, processes, fleets)
        {
            FStateOrder = processBinder.FStateOrder,
            FishingCorrelation = ReadFCorrelation(processBinder.FStateOrder.Length),
            Recruitment = recruitment,
            RecruitmentBreaks = ReadBreaks(recruitment),
            CatchScales = new CatchScaleReader(settings, fishery, binder.CatchYears!.Value).Read(),
        };
        WarnOfBlindFirstYear(inModel);
        return species.Problems.Failures > failures ? null : inModel;
    }

    private void WarnOfBlindFirstYear(StateSpaceStock inModel)
    {
        InclusiveRange oldest = FirstYearData.OldestAges(inModel);
        if (oldest.Any(age => FirstYearData.Observes(inModel, stock.Years.First, age)))
        {
            return;
        }

        string advice = FirstYearData.EarliestStart([inModel]) is { } start
            ? $"set years = [{start}, {stock.Years.Last}], or a lower plus_group_age"
            : "set a lower plus_group_age";
        string message =
            $"{species.Path} has no observation of {Prose.Runs("age", oldest)} in the model's first year, "
            + $"{stock.Years.First}, and no later year tells those numbers. If the fit fails, {advice}";
        species.TableWarning(ProblemCode.MissingData, message);
    }

    /// <summary>The model estimates every age in every year, so its table of the catch covers them all.</summary>
    private Stock WithCatch(YearAgeTable catches)
    {
        double Observed(int year, int age) => catches.Contains(year, age) ? catches[year, age] : double.NaN;

        return stock with
        {
            Catch = new YearAgeTable(stock.Years, stock.Ages, Observed),
        };
    }

    private bool RefusesKnownStock()
    {
        Section statistical = species.ChildOrEmpty(StatisticalStockKeys.OfStock);
        bool isKnown =
            statistical.Has(StatisticalStockKeys.Known) && statistical.Flag(StatisticalStockKeys.Known) == true;
        if (isKnown)
        {
            const string Message =
                "is for the statistical model, whose start values give a stock's numbers; the state-space model "
                + "estimates every stock. Give a known predator under biomass_predators, or set known = false";
            statistical.Error(ProblemCode.Unsupported, StatisticalStockKeys.Known, Message);
        }

        return isKnown;
    }

    private bool HasEnoughCatch(YearAgeTable catches)
    {
        int years = catches.Years.Count(year => catches.Ages.Any(age => catches[year, age] > 0));
        if (years == 0)
        {
            catchReader.Error("has nothing above 0, and the model takes the size of a stock from its catch");
        }
        else if (years < LeastYears)
        {
            catchReader.Error(
                $"has only {Prose.Count(years, "year")} with a catch, and the state-space model needs at least "
                    + $"{LeastYears} to estimate its variances"
            );
        }
        else if (stock.Ages.Count < LeastAges)
        {
            catchReader.Error("has only one age, and the state-space model follows year classes from age to age");
        }

        return years >= LeastYears && stock.Ages.Count >= LeastAges;
    }

    private FleetData[] ReadSurveys()
    {
        int failures = species.Problems.Failures;
        List<FleetData> surveys = [];
        foreach ((string name, Section table) in species.Named(SpeciesKeys.Indices))
        {
            AbundanceIndex written = stock.Indices.First(index => index.Name == name);
            if (new SurveyFleetReader(binder, bound, table).Read(written) is { } survey)
            {
                surveys.Add(survey);
            }
        }

        if (surveys.Count == 0 && species.Problems.Failures == failures)
        {
            string seen = stock.Indices.Count == 0 ? "is missing" : "has no observation that can be used";
            string message =
                $"{seen}, and the state-space model needs a survey: its F is free to wander, so the catch alone "
                + "cannot tell a change in the stock from one in fishing";
            species.Error(ProblemCode.MissingData, SpeciesKeys.Indices, message);
        }

        return [.. surveys];
    }

    private void WarnOfUnobservedRecruits(FleetData[] fleets)
    {
        int youngest = fleets.Min(fleet => fleet.ObservedAges[0]);
        if (youngest > stock.Ages.First)
        {
            string message =
                $"{species.Path} starts at age {stock.Ages.First}, but no catch or survey observes it before age "
                + $"{youngest}. The younger numbers follow from the older ones and M, and the last years' recruits are "
                + $"only the model's expectation";
            species.TableWarning(ProblemCode.MissingData, message);
        }
    }

    private FishingCorrelation ReadFCorrelation(int fStates)
    {
        if (fStates == 1)
        {
            settings.NoteSpare([StateSpaceStockKeys.FCorrelation], "where all ages share one F");
        }

        return settings.Choice<FishingCorrelation>(StateSpaceStockKeys.FCorrelation);
    }

    /// <summary>A curve takes the logarithm of each year's SSB.</summary>
    private RecruitmentMean ReadRecruitment()
    {
        ChoiceKey key = StateSpaceStockKeys.Recruitment;
        RecruitmentMean recruitment = settings.Choice<RecruitmentMean>(key);
        if (recruitment is not (RecruitmentMean.Ricker or RecruitmentMean.BevertonHolt))
        {
            return recruitment;
        }

        if (bound.Lacks(forSsb: true) is { } lacking)
        {
            settings.Error(ProblemCode.MissingKey, key, $"follows SSB, which needs the stock's {lacking}");
            return recruitment;
        }

        bool HasSpawners(int year) =>
            stock.Ages.Any(age => bound.Measures.SpawnerWeight(stock, year, age, timing: null) > 0);

        int[] barren = [.. stock.Years.Where(year => !HasSpawners(year))];
        if (barren.Length > 0)
        {
            string message = $"follows SSB, but no age has both weight and maturity in {Prose.Runs("year", barren)}";
            settings.Error(ProblemCode.MissingData, key, message);
        }

        return recruitment;
    }

    private int[] ReadBreaks(RecruitmentMean recruitment)
    {
        NumberListKey key = StateSpaceStockKeys.RecruitmentBreaks;
        if (recruitment != RecruitmentMean.Constant)
        {
            settings.WarnOfUnused([key], "unless recruitment is \"constant\"");
            return [];
        }

        // The first year's recruits have no term, so a period needs a later year.
        var inside = new InclusiveRange(stock.Years.First + 1, stock.Years.Last - 1);
        int[] breaks = [.. (settings.Numbers(key) ?? []).Select(year => (int)year).Distinct().Order()];
        int[] outside = Array.FindAll(breaks, year => !inside.Contains(year));
        if (outside.Length > 0)
        {
            string message = $"is not used for {Prose.Runs("year", outside)}: a period can end only in {inside}";
            settings.Warning(ProblemCode.UnusedData, key, message);
        }

        return Array.FindAll(breaks, inside.Contains);
    }
}
