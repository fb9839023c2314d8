using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Vpa;
using Forage.Projects.Results;
using Forage.Projects.Settings;

namespace Forage.Projects.Analyses;

/// <summary><c>model = "bootstrap"</c>: the historical run refitted to indices whose residuals are resampled.</summary>
internal static class BootstrapAnalysis
{
    public static ModelRun? Bind(AnalysisContext context)
    {
        (int? replicates, int? seed) = (context.Own.Integer(AnalysisKeys.Replicates), context.Own.Integer(AnalysisKeys.Seed));
        if (context.BindAssessment() is not { } assessment)
        {
            return null;
        }

        if (assessment.Stocks.All(stock => stock.Stock.Indices.Count == 0))
        {
            context.Own.Error(AnalysisKeys.Model, "is a bootstrap of index residuals, but no stock is tuned by an index");
        }

        return (progress, cancellation) => Run(assessment, replicates!.Value, seed!.Value, progress, cancellation);
    }

    private static Outcome Run(Assessment assessment, int replicates, int seed, Action<string>? progress, CancellationToken cancellation)
    {
        AssessmentResult basis = assessment.Run(progress, cancellation);
        if (!basis.Convergence.Converged)
        {
            return basis.ToOutcome([], []);
        }

        IndexResampler[] resamplers = [.. basis.Stocks.Select(one => new IndexResampler(one.Estimate))];
        Statistic[] statistics = [.. basis.Stocks.SelectMany((one, i) => Statistics(one, i, basis.Multispecies?.Feeding.IsEaten(i) == true))];
        VariantResult<double[]>[] results = Variants.Run(replicates, "replicate", k =>
        {
            var random = new RandomStream(seed, k);
            Assessment resampled = assessment with { Stocks = [.. assessment.Stocks.Zip(resamplers, (one, resampler) => one with { Stock = resampler.Resample(one.Stock, random) })] };
            AssessmentResult result = resampled.Run(null, cancellation);
            return (Array.ConvertAll(statistics, statistic => statistic.Of(result.Stocks[statistic.Stock])), result.Convergence);
        }, progress, cancellation);

        double[][] solved = [.. results.Select(result => result.Value).OfType<double[]>()];
        Cell[][] rows =
        [
            .. statistics.Select(Cell[] (statistic, i) =>
            {
                var sample = new Sample(solved.Select(values => values[i]));
                StockResult one = basis.Stocks[statistic.Stock];
                return [one.Stock.Name, statistic.Year, statistic.Quantity, statistic.Age, statistic.Of(one), sample.Mean, sample.StandardDeviation, .. sample.Percentiles];
            }),
        ];
        ResultTable table = new(
            "bootstrap",
            "The spread of the results over the bootstrap replicates that gave a solution.",
            [
                Column.Species, Column.Year,
                new("quantity", "", "recruits, biomass, ssb or mean_f, as in summary; or n, f or m2 at an age, as in population."),
                new("age", "years", "Empty for a total."),
                new("estimate", "as the quantity", "The value from the data as they are."),
                new("mean", "as the quantity", "The mean of the replicates; its gap from the estimate is the bias."),
                new("se", "as the quantity", "Their standard deviation."),
                .. Sample.PercentileColumns,
            ],
            rows);
        IEnumerable<Finding> fixedStocks = basis.Stocks.Where((_, i) => !resamplers[i].HasResiduals)
            .Select(one => Finding.Warning(one.Stock.Name, "vpa", "no index tunes it, so its intervals hold none of its own uncertainty"));
        static string Label(int k) => $"replicate {k + 1}";
        return basis.ToOutcome([table, Variants.Table(results, Label)], [.. fixedStocks, .. Variants.Failures(results, Label, "are left out of the intervals, which are then too narrow")])
            with
        { Convergence = Variants.Verdict(basis.Convergence, results) };
    }

    private static IEnumerable<Statistic> Statistics(StockResult stock, int index, bool eaten)
    {
        (string Name, Func<StockEstimate, int, int, double> At)[] atAge = [("n", (one, y, a) => one.N[y, a]), ("f", (one, y, a) => one.F[y, a]), ("m2", (one, y, a) => one.M2[y, a])];
        return
        [
            .. from total in StockResult.Totals from year in stock.Stock.Years select new Statistic(index, year, total.Name, double.NaN, one => total.InYear(one, year)),
            .. from table in atAge.Take(eaten ? 3 : 2)
               from year in stock.Stock.Years
               from age in stock.Stock.Ages
               select new Statistic(index, year, table.Name, age, one => table.At(one.Estimate, year, age)),
        ];
    }

    private sealed record Statistic(int Stock, int Year, string Quantity, double Age, Func<StockResult, double> Of);
}
