using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// The bootstrap of a production fit. Each replicate is a refit to the predictions plus residuals that are resampled
/// within each series, and the intervals are centred on the estimate. See "Uncertainty" in docs/biomass.md.
/// </summary>
internal sealed class ProductionBootstrap(ProductionFit fit, int replicates)
{
    private readonly ProductionStatistic[] statistics =
    [
        .. ProductionStatistic.Scalars(fit),
        .. ProductionStatistic.Yearly(fit),
    ];

    /// <summary>Runs the replicates, and adds their tables to the outcome of the fit.</summary>
    public Outcome AddTo(Outcome outcome, RunControl control)
    {
        VariantPlan plan = VariantPlan.Replicates(replicates, statistics.Length, k =>
            Replicate(k, control.Cancellation)
        );
        using VariantResults results = plan.Run(control);

        ResultTable intervals = ProductionBootstrapTable.Of(fit, statistics, results.Samples());
        Outcome withIntervals = outcome with
        {
            Tables = [.. outcome.Tables, intervals],
            Checks = [.. outcome.Checks, .. MedianShift.CheckBootstrap(fit.Input.Name, Shifts(results))],
        };
        return withIntervals.With(results, "are left out of the intervals, which are then too narrow");
    }

    /// <summary>
    /// How far the refits lay from the estimate of each year's biomass. A fit one step ahead is given the biomass, and
    /// is judged by its reference points.
    /// </summary>
    private IEnumerable<MedianShift?> Shifts(VariantResults results)
    {
        bool biomassIsGiven = fit.Input.StepsFrom is not null;
        string[] referencePoints = [.. EquilibriumPoint.WithoutPredation(fit).Select(point => point.Name)];
        foreach ((ProductionStatistic statistic, Sample refits) in statistics.Zip(results.Samples()))
        {
            if (statistic.Name == ProductionStatistic.Biomass)
            {
                yield return MedianShift.Of(statistic.Name, (int)statistic.Year, statistic.ValueIn(fit), refits);
            }
            else if (biomassIsGiven && referencePoints.Contains(statistic.Name))
            {
                yield return MedianShift.Of(statistic.Name, statistic.ValueIn(fit), refits);
            }
        }
    }

    private VariantOutcome Replicate(int k, CancellationToken cancellation)
    {
        ProductionFit refit = WarmRefit.ToResampled(fit, new RandomStream(fit.Input.Seed, k), cancellation);
        return new VariantOutcome(ProductionStatistic.ValuesIn(refit, statistics), refit.Convergence);
    }
}
