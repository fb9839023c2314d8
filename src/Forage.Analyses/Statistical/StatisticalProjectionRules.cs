using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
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
    private readonly ProjectedMortality mortality;
    private readonly string? weights;
    private readonly bool spreads;
    private readonly Dictionary<string, BiomassPredator> given;

    public StatisticalProjectionRules(StatisticalAssessment assessment, ScenarioReader scenario, Outlook outlook)
    {
        Section own = scenario.Analysis;
        (mortality, weights, spreads) = (
            own.Choice<ProjectedMortality>(StatisticalKeys.Mortality),
            own.Choice(StatisticalKeys.Weights),
            own.Flag(StatisticalKeys.Spread) == true
        );
        given = PredatorScenario
            .Predators(scenario, assessment.Given, outlook, assessment.Reader)
            .ToDictionary(predator => predator.Name);
        if (spreads && own.Number(ScenarioKeys.InitialCv) > 0)
        {
            own.Error(
                StatisticalKeys.Spread,
                $"and {ScenarioKeys.InitialCv.Name} both set the spread of the starting numbers; keep one"
            );
        }

        StatisticalInput input = assessment.Input;
        foreach (
            int prey in input
                .Predators.SelectMany(predator => predator.Links)
                .Select(link => link.Prey)
                .Distinct()
                .Where(prey => mortality == ProjectedMortality.Benchmark && input.Stocks[prey].BenchmarkM is null)
        )
        {
            own.Error(
                StatisticalKeys.Mortality,
                $"is the benchmark, but {input.Stocks[prey].Stock.Name} is eaten and has no statistical.benchmark_m"
            );
        }
    }

    public override BoundStock Future(AssessmentResult basis, int stock, Outlook outlook)
    {
        StatisticalStock input = ((StatisticalHistory)basis).Fit.Input.Stocks[stock];
        Outlook allYears = outlook with { StatusQuoYears = outlook.History.Count, AveragesAllYears = true },
            ofWeights = weights == "status-quo" ? outlook : allYears;
        YearAgeTable m1 = mortality switch
        {
            ProjectedMortality.Static => allYears.Table(basis.Stocks[stock].Stock.M1)!,
            ProjectedMortality.Benchmark => outlook.Table(input.BenchmarkM ?? input.Stock.M1)!,
            _ => outlook.Table(input.Stock.M1)!,
        };
        return new BoundStock(
            ofWeights.Stock(input.Stock) with
            {
                M1 = m1,
            },
            outlook.Measures(input.Measures) with
            {
                CatchWeight = ofWeights.Table(input.Measures.CatchWeight),
            }
        );
    }

    public override ProjectedStock Adjust(ProjectedStock start, StockResult past) =>
        start with
        {
            SteadyM =
                mortality == ProjectedMortality.Dynamic
                    ? start.SteadyM
                    :
                    [
                        .. start
                            .Biology[0]
                            .M1.Zip(past.Stock.Ages, (m1, age) =>
                                m1
                                + (
                                    mortality == ProjectedMortality.Static
                                        ? past.Stock.Years.Average(year => past.Estimate.M2[year, age])
                                        : 0
                                )
                            ),
                    ],
            StartSd = !spreads
                ? start.StartSd
                :
                [
                    .. past.Stock.Ages.Select(
                        (age, i) =>
                            i == 0 ? 0 : past.Stock.Years.Select(year => past.Estimate.N[year, age]).StandardDeviation()
                    ),
                ],
        };

    public override ProjectionDynamics Start(AssessmentResult basis, ProjectedStock[] stocks, Outlook biology)
    {
        StatisticalResult fit = ((StatisticalHistory)basis).Fit;
        var dynamics = new StatisticalDynamics(fit, mortality, weights == "random", (year, predator, size) =>
            given[predator.Name].Biomass(year) * given[predator.Name].Share(year, size) / 1000
        );
        return new YearByYear(dynamics, fit, mortality, isRandom: weights == "random");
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
