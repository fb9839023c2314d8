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

    /// <summary>The numbers of any coupled stocks, which follow the statistics among a replicate's values.</summary>
    private readonly RunFigure[] figures = [.. basis.Figures()];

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
        int width = statistics.Length + figures.Length;
        VariantPlan plan = VariantPlan.Replicates(replicates, width, k => Replicate(k, control.Inner));
        using VariantResults results = plan.Run(control);

        ResultTable intervals = BootstrapTable.Of(basis, statistics, results.Samples());
        ResultTable[] ofCoupled = CoupledBootstrapTable.IfAny(
            figures,
            results.Samples(statistics.Length, figures.Length)
        );
        Outcome outcome = basis.ToOutcome([intervals, .. ofCoupled], resampler.Warnings);
        outcome = outcome with { Checks = [.. outcome.Checks, .. BiasChecks(results), .. CoupledBiasChecks(results)] };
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

    /// <summary>The same for each coupled stock, by its biomass.</summary>
    private IEnumerable<Check> CoupledBiasChecks(VariantResults results)
    {
        var shifts =
            from pair in figures.Zip(results.Samples(statistics.Length, figures.Length))
            let figure = pair.First
            where figure.Quantity == Indicator.Biomass.Name
            group MedianShift.Of(figure.Quantity, figure.Year!.Value, figure.Value, pair.Second) by figure.Species;
        return shifts.SelectMany(stock => MedianShift.CheckBootstrap(stock.Key, stock));
    }

    private VariantOutcome Replicate(int k, RunControl control)
    {
        IAssessment resampled = resampler.Draw(new RandomStream(seed, k));
        AssessmentResult refit = resampled.Run(control);
        double[] values = Array.ConvertAll(statistics, statistic => statistic.ValueIn(refit));
        return new VariantOutcome([.. values, .. CoupledBootstrapTable.ValuesIn(refit, figures)], refit.Convergence);
    }
}
