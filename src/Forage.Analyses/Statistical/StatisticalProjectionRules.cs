using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Statistical;
using Forage.Models.Stocks;
using MathNet.Numerics.Statistics;

namespace Forage.Analyses.Statistical;

/// <summary>Projects a statistical fit year by year, with its parameters at their estimates.</summary>
internal sealed class StatisticalProjectionRules : ProjectionRules
{
    private readonly Predator[] predators;
    private readonly ProjectedMortality mortality;

    /// <summary>The choice of <see cref="StatisticalKeys.Weights"/>.</summary>
    private readonly string? weights;
    private readonly bool spreadsStartingNumbers;

    /// <summary>The future of each biomass predator, by name.</summary>
    private readonly Dictionary<string, BiomassPredator> biomassPredators;

    public StatisticalProjectionRules(StatisticalAssessment assessment, ScenarioReader scenario, Outlook outlook)
    {
        Section analysis = scenario.Analysis;
        predators = assessment.Input.Predators;
        mortality = analysis.Choice<ProjectedMortality>(StatisticalKeys.Mortality);
        weights = analysis.Choice(StatisticalKeys.Weights);
        spreadsStartingNumbers = analysis.Flag(StatisticalKeys.Spread) == true;
        biomassPredators = PredatorScenario
            .Predators(scenario, assessment.BiomassPredators, outlook, assessment.Reader)
            .ToDictionary(predator => predator.Name);
        if (spreadsStartingNumbers)
        {
            RefuseSecondSpread(analysis);
        }

        if (mortality == ProjectedMortality.Benchmark)
        {
            RequireBenchmarks(analysis, assessment.Input);
        }
    }

    public override bool SetsM1(int stock) =>
        mortality == ProjectedMortality.Dynamic
        && Array.Exists(predators, predator => predator.Stock == stock && predator.PreyDependence is not null);

    /// <summary>Weights are means over all historical years, unless those of the status quo are asked for.</summary>
    public override BoundStock Future(AssessmentResult basis, int stock, Outlook outlook)
    {
        StatisticalStock input = StatisticalHistory.FitOf(basis).Input.Stocks[stock];
        Outlook historicalMean = HistoricalMean(outlook);
        Outlook outlookOfWeights = OutlookOfWeights(outlook);
        YearAgeTable m1 = mortality switch
        {
            ProjectedMortality.Static => historicalMean.Table(basis.Stocks[stock].Stock.M1)!,
            ProjectedMortality.Benchmark => outlook.Table(input.BenchmarkM ?? input.Stock.M1)!,
            _ => outlook.Table(input.Stock.M1)!,
        };
        Stock future = outlookOfWeights.Stock(input.Stock) with { M1 = m1 };
        YearAgeTable? catchWeight = outlookOfWeights.Table(input.Measures.CatchWeight);
        StockMeasures measures = outlook.Measures(input.Measures) with { CatchWeight = catchWeight };
        return new BoundStock(future, measures);
    }

    public override ProjectedStock Adjust(ProjectedStock start, StockResult history) =>
        start with
        {
            SteadyM = mortality == ProjectedMortality.Dynamic ? start.SteadyM : FixedM(start, history),
            StartSd = spreadsStartingNumbers ? HistoricalSdOfNumbers(history) : start.StartSd,
        };

    public override ProjectionDynamics Start(AssessmentResult basis, ProjectedStock[] stocks, Outlook biology)
    {
        StatisticalResult fit = StatisticalHistory.FitOf(basis);
        bool weightsAreRandom = weights == StatisticalKeys.RandomWeights;
        var dynamics = new StatisticalDynamics(
            fit,
            Array.ConvertAll(stocks, stock => stock.Future),
            OutlookOfWeights(biology),
            mortality,
            weightsAreRandom,
            GivenBiomass
        );
        return new YearByYear(dynamics, fit, mortality, weightsAreRandom);
    }

    private static Outlook HistoricalMean(Outlook outlook) =>
        outlook with
        {
            StatusQuoYears = outlook.History.Count,
            AveragesAllYears = true,
        };

    private static void RefuseSecondSpread(Section analysis)
    {
        double? initialCv = analysis.Number(ScenarioKeys.InitialCv);
        if (initialCv > 0)
        {
            analysis.Error(
                ProblemCode.Conflict,
                StatisticalKeys.Spread,
                $"and {ScenarioKeys.InitialCv.Name} both set the spread of the starting numbers; keep one"
            );
        }
    }

    private static void RequireBenchmarks(Section analysis, StatisticalInput input)
    {
        IEnumerable<int> eatenStocks = input.Predators.SelectMany(predator => predator.Links, (_, link) => link.Prey);
        foreach (int prey in eatenStocks.Distinct())
        {
            if (input.Stocks[prey].BenchmarkM is null)
            {
                analysis.Error(
                    ProblemCode.MissingKey,
                    StatisticalKeys.Mortality,
                    $"is the benchmark, but {input.NameOf(prey)} is eaten and has no statistical.benchmark_m"
                );
            }
        }
    }

    /// <summary>The standard deviation over the years of N at each age, in thousands; 0 for the recruits.</summary>
    private static double[] HistoricalSdOfNumbers(StockResult history)
    {
        Stock stock = history.Stock;
        double[] sd = new double[stock.Ages.Count];
        for (int i = 1; i < sd.Length; i++)
        {
            int age = stock.Ages.First + i;
            sd[i] = stock.Years.Select(year => history.Estimate.N[year, age]).StandardDeviation();
        }

        return sd;
    }

    private Outlook OutlookOfWeights(Outlook biology) =>
        weights == StatisticalKeys.StatusQuoWeights ? biology : HistoricalMean(biology);

    /// <summary>
    /// M by age where it does not follow predation: the first projected year's M1, plus the historical mean of M2 if
    /// mortality is static.
    /// </summary>
    private double[] FixedM(ProjectedStock start, StockResult history)
    {
        Stock stock = history.Stock;
        double[] m = [.. start.Biology[0].M1];
        if (mortality == ProjectedMortality.Static)
        {
            foreach (int age in stock.Ages)
            {
                m[age - stock.Ages.First] += stock.Years.Average(year => history.Estimate.M2[year, age]);
            }
        }

        return m;
    }

    /// <summary>The thousand tonnes of one size class of a biomass predator.</summary>
    private double GivenBiomass(int year, Predator predator, int sizeClass)
    {
        BiomassPredator given = biomassPredators[predator.Name];
        return ModelUnits.ToModel(given.Biomass(year) * given.Share(year, sizeClass));
    }

    private sealed class YearByYear(
        StatisticalDynamics dynamics,
        StatisticalResult fit,
        ProjectedMortality mortality,
        bool isRandom
    ) : ProjectionDynamics
    {
        public override bool IsRandom => isRandom;

        public override IDynamics ForReplicate(RandomStream? random) => dynamics.ForReplicate(random);

        public override bool RespondsToFood(int stock) =>
            mortality == ProjectedMortality.Dynamic
            && fit.Input.Predators.Any(predator => predator.Stock == stock && predator.PreyDependence is not null);
    }
}
