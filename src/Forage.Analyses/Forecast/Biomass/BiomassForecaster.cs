using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>
/// A scenario joined to one history of a stock without ages, ready to be projected any number of times. See "Forecasts"
/// in docs/biomass.md.
/// </summary>
internal sealed class BiomassForecaster
{
    private readonly BiomassScenario scenario;
    private readonly IBiomassHistory history;
    private readonly Outlook conditions;

    /// <summary>The last year, up to the first that is projected, whose biomass is known.</summary>
    private readonly int startYear;

    /// <summary>Per year; NaN if the scenario does not use it.</summary>
    private readonly double statusQuoF = double.NaN;

    /// <summary>The abundance of each predator.</summary>
    private readonly double[] statusQuoPredators;

    public BiomassForecaster(BiomassScenario scenario, IBiomassHistory history)
    {
        this.scenario = scenario;
        this.history = history;
        conditions = scenario.OutlookOf(scenario.Followed.Conditions);
        startYear = LastYearsWith("a biomass", history.Biomass, until: scenario.Years.First, count: 1)[0];
        if (scenario.Fishing.UsesUsualF(scenario.Years))
        {
            statusQuoF = StatusQuo("an F", history.F, scenario.OutlookOf(scenario.Followed.Fishing));
        }

        statusQuoPredators = new double[scenario.Predators.Length];
        foreach ((int predator, string name) in Stock.Predators.Index())
        {
            double Abundance(int year) => history.Predator(predator, year);
            statusQuoPredators[predator] = StatusQuo($"a number for {name}", Abundance, conditions);
        }
    }

    private IProjectableBiomass Stock => scenario.Stock;

    /// <summary>The historical years between the last known biomass and the forecast.</summary>
    private InclusiveRange YearsBefore => new(startYear, scenario.Years.First - 1);

    /// <summary>Each of the scenario's years.</summary>
    /// <param name="random">The replicate's random numbers; null for the central run.</param>
    /// <param name="isFished">False to leave out all fishing from the first projected year on.</param>
    public BiomassYear[] Run(RandomStream? random, bool isFished)
    {
        double biomass = StartingBiomass(random);
        List<BiomassYear> projected = [];
        foreach (int year in scenario.Years)
        {
            double[] predators = [.. scenario.Predators.Select((future, j) => future.In(year, UsualPredator(j, year)))];
            BiomassBudget budget = Budget(biomass, predators, conditions.SourceOf(year), ProcessError(year, random));
            BiomassYear step = isFished ? Fish(budget, year) : budget.AtF(0);
            projected.Add(step);
            biomass = step.NextBiomass;
        }

        return [.. projected];
    }

    /// <summary>What the projection has had to assume, or makes nothing of.</summary>
    public IEnumerable<Finding> Warnings()
    {
        if (statusQuoF == 0)
        {
            const string Closed =
                "its status quo has no fishing, so any multiple of that F catches nothing; "
                + "status_quo_years can reach back to years with a catch";
            yield return Finding.Warning(Stock.Species, "harvest", Closed);
        }

        foreach ((int predator, string name) in Stock.Predators.Index())
        {
            int[] lacking = [.. YearsBefore.Where(year => double.IsNaN(history.Predator(predator, year)))];
            if (lacking.Length > 0)
            {
                string message =
                    $"its predator {name} has no number for {Prose.Runs("year", lacking)}, so the step to "
                    + $"{scenario.Years.First} takes its status quo, {Prose.Number(statusQuoPredators[predator])}";
                yield return Finding.Warning(Stock.Species, "harvest", message);
            }
        }
    }

    private static double Known(double value, double otherwise) => double.IsFinite(value) ? value : otherwise;

    /// <summary>The mean of a quantity over the last years that have it, up to the end of the status quo.</summary>
    private double StatusQuo(string what, Func<int, double> inYear, Outlook outlook) =>
        LastYearsWith(what, inYear, until: outlook.StatusQuo.Last, scenario.StatusQuoYears).Average(inYear);

    private int[] LastYearsWith(string what, Func<int, double> inYear, int until, int count)
    {
        InclusiveRange earlier = Stock.Years with { Last = until };
        int[] years = [.. earlier.Where(year => double.IsFinite(inYear(year))).TakeLast(count)];
        if (years.Length < count)
        {
            string message =
                $"its forecast needs {Prose.Count(count, "year")} with {what} up to {until}, and the fit has "
                + $"{years.Length}; choose a later first_year or fewer status_quo_years";
            throw new ModelInputException(Finding.Error(Stock.Species, "harvest", message));
        }

        return years;
    }

    /// <summary>
    /// The last known biomass, carried to the first projected year under the harvests that were taken.
    /// </summary>
    private double StartingBiomass(RandomStream? random)
    {
        double biomass = history.Biomass(startYear);
        foreach (int year in YearsBefore)
        {
            double[] predators = [.. statusQuoPredators.Select((usual, j) => Known(history.Predator(j, year), usual))];
            BiomassBudget budget = Budget(
                biomass,
                predators,
                new InclusiveRange(year, year),
                ProcessError(year, random)
            );
            biomass = budget.NextBiomassAfter(history.Harvest(year));
        }

        double error = random is null || scenario.InitialCv == 0 ? 0 : scenario.InitialCv * random.TruncatedNormal();
        return biomass * Math.Max(0, 1 + error);
    }

    private BiomassBudget Budget(double biomass, double[] predators, InclusiveRange lossYears, double processError) =>
        biomass > 0
            ? history.Budget(biomass, predators, lossYears) with
            {
                ProcessError = processError,
            }
            : BiomassBudget.OfLostStock;

    /// <summary>
    /// Normal, in tonnes, as the fit assumes; or a followed year's own. A number is drawn in every year, so that all
    /// scenarios meet the same good and bad years.
    /// </summary>
    private double ProcessError(int year, RandomStream? random)
    {
        if (!Stock.HasProcessError)
        {
            return 0;
        }

        double drawn = random is null ? 0 : history.ProcessSd * random.Normal();
        bool isFollowed = scenario.Followed.Recruits && Stock.Years.Contains(year);
        return isFollowed ? Known(history.ProcessError(year), drawn) : drawn;
    }

    private double UsualPredator(int predator, int year)
    {
        bool isFollowed = scenario.Followed.Conditions && Stock.Years.Contains(year);
        double statusQuo = statusQuoPredators[predator];
        return isFollowed ? Known(history.Predator(predator, year), statusQuo) : statusQuo;
    }

    /// <summary>
    /// Where the scenario sets no removal, the stock is fished as in its history or as in the status quo. A followed
    /// year that has no F has its catch.
    /// </summary>
    private BiomassYear Fish(BiomassBudget budget, int year)
    {
        bool isFollowed = scenario.Followed.Fishing && Stock.Years.Contains(year);
        double UsualF() => isFollowed ? Known(history.F(year), statusQuoF) : statusQuoF;

        if (scenario.Fishing.Fish(budget, year, UsualF) is { } byScenario)
        {
            return byScenario;
        }

        bool followsCatch = isFollowed && (scenario.Followed.Catch || double.IsNaN(history.F(year)));
        return followsCatch ? budget.AtQuota(history.Harvest(year), scenario.Fishing.HighestF) : budget.AtF(UsualF());
    }
}
