using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// Refits a historical run to data that are drawn afresh, and gives the spread of its results about the estimate. How
/// the data are drawn is up to the model's <see cref="IResampler"/>. See "Bootstrap" in docs/uncertainty.md.
/// </summary>
internal sealed class BootstrapRun(AssessmentResult basis, IResampler resampler, int replicates, int seed)
{
    private readonly BootstrapStatistic[] statistics = BootstrapStatistic.All(basis);

    /// <summary>Null if the assessment cannot be bound.</summary>
    public static ModelRun? Bind(AnalysisContext context)
    {
        int replicates = context.Analysis.Integer(AnalysisKeys.Replicates) ?? 1;
        int seed = context.Analysis.Integer(AnalysisKeys.Seed) ?? 1;
        FeedingUncertainty feeding = FeedingCvKeys.Read(context.Analysis);
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        Func<AssessmentResult, IResampler> resamplerOf = assessment.BindResampling(context.Analysis, feeding);
        BootstrapRun RunOn(AssessmentResult basis) => new(basis, resamplerOf(basis), replicates, seed);
        return control => assessment.Extend(control, basis => RunOn(basis).Run(control));
    }

    private Outcome Run(RunControl control)
    {
        VariantPlan plan = VariantPlan.Replicates(replicates, statistics.Length, k => Replicate(k, control.Inner));
        using VariantResults results = plan.Run(control);

        ResultTable intervals = BootstrapTable.Of(basis, statistics, results.Samples());
        Outcome outcome = basis.ToOutcome([intervals], resampler.Warnings);
        outcome = outcome with { Checks = [.. outcome.Checks, .. BiasChecks(results)] };
        return outcome.With(results, "are left out of the intervals, which are then too narrow");
    }

    /// <summary>For each stock, how far its refits had to be moved to centre them.</summary>
    private List<Check> BiasChecks(VariantResults results)
    {
        List<Check> checks = [];
        foreach ((int position, StockResult stock) in basis.Stocks.Index())
        {
            // The years of one total follow each other among the statistics.
            Indicator measure = MedianShift.MeasureOf(stock);
            InclusiveRange years = stock.Stock.Years;
            int first = Array.FindIndex(statistics, statistic =>
                statistic.Stock == position && statistic.Quantity == measure.Name
            );
            IEnumerable<MedianShift?> shifts = years.Zip(results.Samples(first, years.Count), (year, refits) =>
                MedianShift.Of(measure.Name, year, measure.InYear(stock, year), refits)
            );
            checks.AddRange(MedianShift.CheckBootstrap(stock.Stock.Name, shifts));
        }

        return checks;
    }

    private VariantOutcome Replicate(int k, RunControl control)
    {
        IAssessment resampled = resampler.Draw(new RandomStream(seed, k));
        AssessmentResult refit = resampled.Run(control);
        double[] values = Array.ConvertAll(statistics, statistic => statistic.ValueIn(refit));
        return new VariantOutcome(values, refit.Convergence);
    }
}
