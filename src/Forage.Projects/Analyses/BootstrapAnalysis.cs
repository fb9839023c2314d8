using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;
using Forage.Projects.Results;
using Forage.Projects.Settings;
using Forage.Projects.Statistical;
using Forage.Projects.Variants;

namespace Forage.Projects.Analyses;

/// <summary>
/// <c>model = "bootstrap"</c>: the historical run refitted to resampled index residuals and to feeding inputs drawn
/// from their CVs, or a statistical fit to data simulated from it.
/// </summary>
internal sealed record BootstrapAnalysis(Assessment Assessment, int Replicates, int Seed, FeedingUncertainty Feeding)
{
    public static ModelRun? Bind(AnalysisContext context)
    {
        (int? replicates, int? seed, Section cv) = (
            context.Own.Integer(AnalysisKeys.Replicates),
            context.Own.Integer(AnalysisKeys.Seed),
            context.Own.ChildOrEmpty(UncertaintyKeys.Cv)
        );
        double[] cvs = [.. UncertaintyKeys.Cv.Children.Cast<NumberKey>().Select(key => cv.Number(key) ?? 0)];
        var feeding = new FeedingUncertainty(cvs[0], cvs[1], cvs[2], cvs[3], cvs[4]);
        if (context.BindAssessment() is not { } assessment)
        {
            return null;
        }

        if (assessment.System is null && !feeding.IsNone)
        {
            context.Own.Error(UncertaintyKeys.Cv, "is of the feeding inputs, but this bootstrap is not of an MSVPA");
        }
        else if (
            feeding.IsNone
            && assessment is not StatisticalAssessment
            && assessment.Stocks.All(stock => stock.Stock.Indices.Count == 0)
        )
        {
            context.Own.Error(
                AnalysisKeys.Model,
                "is a bootstrap of index residuals, but no stock is tuned by an index"
            );
        }

        foreach (
            (NumberKey key, int? count, string kind) in ((NumberKey, int?, string)[])
                [
                    (UncertaintyKeys.OfPredators, assessment.System?.BiomassPredators.Count, "biomass predator"),
                    (UncertaintyKeys.OfOtherPrey, assessment.System?.OtherPrey.Count, "other prey"),
                ]
        )
        {
            if (count == 0 && cv.Number(key) > 0)
            {
                cv.Warning(key, $"{Section.NotUsed}: this analysis has no {kind}");
            }
        }

        FeedingHabits[] habits = [.. assessment.System?.Habits ?? []];
        foreach (
            Key idle in UncertaintyKeys.Cv.Children.Where(
                (key, i) =>
                    cvs[i] > 0
                    && assessment.System is not null
                    && key.Name is "overlap" or "size_preference"
                    && Array.Exists(habits, one => one.Stomachs is not null)
            )
        )
        {
            cv.Warning(idle, "is not used for a predator whose suitabilities come from stomachs");
        }

        return control =>
            assessment.Extend(control, basis =>
                new BootstrapAnalysis(assessment, replicates!.Value, seed!.Value, feeding).Run(basis, control)
            );
    }

    private Outcome Run(AssessmentResult basis, RunControl control)
    {
        IndexResampler[] resamplers = [.. basis.Stocks.Select(one => new IndexResampler(one.Estimate))];
        Statistic[] statistics = [.. basis.Stocks.SelectMany((one, i) => Statistics(one, i, basis.IsEaten(i)))];
        using VariantResults results = VariantPlan
            .Replicates(Replicates, statistics.Length, k =>
            {
                var random = new RandomStream(Seed, k);
                AssessmentResult result = (
                    Assessment is StatisticalAssessment fit
                        ? fit with
                        {
                            Input = basis.Statistical!.Simulate(random),
                        }
                        : Resampled(resamplers, random)
                ).Run(control.Inner);
                return new(
                    Array.ConvertAll(statistics, statistic => statistic.Of(result.Stocks[statistic.Stock])),
                    result.Convergence
                );
            })
            .Run(control);

        ResultTable table = new(
            "bootstrap",
            "The spread of the results over the bootstrap replicates that gave a solution.",
            [
                Column.Species,
                Column.Year,
                new(
                    "quantity",
                    "",
                    "recruits, biomass, ssb or mean_f, as in summary; or n, f or m2 at an age, as in population."
                ),
                new("age", "years", "Empty for a total."),
                new("estimate", "as the quantity", "The value from the data as they are."),
                new("mean", "as the quantity", "The mean of the replicates; its gap from the estimate is the bias."),
                new("se", "as the quantity", "Their standard deviation."),
                .. Sample.PercentileColumns,
            ],
            [
                .. statistics.Zip(results.Samples(), Cell[] (statistic, sample) =>
                    [
                        basis.Stocks[statistic.Stock].Stock.Name,
                        statistic.Year,
                        statistic.Quantity,
                        statistic.Age,
                        statistic.Of(basis.Stocks[statistic.Stock]),
                        sample.Mean,
                        sample.StandardDeviation,
                        .. sample.Percentiles,
                    ]
                ),
            ]
        );
        IEnumerable<Finding> fixedStocks = basis
            .Stocks.Where((_, i) => !resamplers[i].HasResiduals && basis.Statistical is null)
            .Select(one =>
                Finding.Warning(
                    one.Stock.Name,
                    "vpa",
                    "no index tunes it, so its intervals hold none of its own uncertainty"
                )
            );
        return basis
            .ToOutcome([table], fixedStocks)
            .With(results, "are left out of the intervals, which are then too narrow");
    }

    private Assessment Resampled(IndexResampler[] resamplers, RandomStream random)
    {
        Stock[] stocks =
        [
            .. Assessment.Stocks.Zip(resamplers, (one, resampler) => resampler.Resample(one.Stock, random)),
        ];
        MsvpaInput? system = Assessment.System is null
            ? null
            : Feeding.Draw(Assessment.System with { Stocks = stocks }, random);
        return Assessment with
        {
            Stocks = [.. Assessment.Stocks.Zip(system?.Stocks ?? stocks, (one, stock) => one with { Stock = stock })],
            System = system,
        };
    }

    private static IEnumerable<Statistic> Statistics(StockResult stock, int index, bool eaten)
    {
        (string Name, Func<StockEstimate, int, int, double> At)[] atAge =
        [
            ("n", (one, y, a) => one.N[y, a]),
            ("f", (one, y, a) => one.F[y, a]),
            ("m2", (one, y, a) => one.M2[y, a]),
        ];
        return
        [
            .. from total in StockResult.Totals
            from year in stock.Stock.Years
            select new Statistic(index, year, total.Name, double.NaN, one => total.InYear(one, year)),
            .. from table in atAge.Take(eaten ? 3 : 2)
            from year in stock.Stock.Years
            from age in stock.Stock.Ages
            select new Statistic(index, year, table.Name, age, one => table.At(one.Estimate, year, age)),
        ];
    }

    private sealed record Statistic(int Stock, int Year, string Quantity, double Age, Func<StockResult, double> Of);
}
