using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Vpa;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// <c>model = "bootstrap"</c>: the historical run refitted to resampled index residuals and to feeding inputs drawn
/// from their CVs, or a statistical fit to data simulated from it.
/// </summary>
internal sealed record BootstrapRun(IResampler Resampler, int Replicates, int Seed)
{
    public static ModelRun? Bind(AnalysisContext context)
    {
        int replicates = context.Analysis.Integer(AnalysisKeys.Replicates) ?? 1;
        int seed = context.Analysis.Integer(AnalysisKeys.Seed) ?? 1;
        FeedingUncertainty feeding = FeedingCvKeys.Read(context.Analysis);
        if (context.BindAssessment() is not { } assessment)
        {
            return null;
        }

        Func<AssessmentResult, IResampler> resamplerOf = assessment.BindResampling(context.Analysis, feeding);
        return control =>
            assessment.Extend(control, basis =>
                new BootstrapRun(resamplerOf(basis), replicates, seed).Run(basis, control)
            );
    }

    private Outcome Run(AssessmentResult basis, RunControl control)
    {
        Statistic[] statistics = [.. basis.Stocks.SelectMany((one, i) => Statistics(one, i, basis.IsEaten(i)))];
        using VariantResults results = VariantPlan
            .Replicates(Replicates, statistics.Length, k =>
            {
                var random = new RandomStream(Seed, k);
                AssessmentResult result = Resampler.Draw(random).Run(control.Inner);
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
        return basis
            .ToOutcome([table], Resampler.Warnings)
            .With(results, "are left out of the intervals, which are then too narrow");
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
            .. from total in Indicator.Totals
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
