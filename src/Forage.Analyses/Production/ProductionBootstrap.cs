using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// The bootstrap of a production fit. Each replicate is a refit to the predictions plus residuals that are resampled
/// within each series. See "Uncertainty" in docs/biomass.md.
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
        Outcome withIntervals = outcome with { Tables = [.. outcome.Tables, intervals] };
        return withIntervals.With(results, "are left out of the intervals, which are then too narrow");
    }

    private VariantOutcome Replicate(int k, CancellationToken cancellation)
    {
        var random = new RandomStream(fit.Input.Seed, k);
        ProductionInput resampled = fit.Resample(random);
        int seedOfSearch = random.Index(int.MaxValue);
        ProductionFit refit = WarmRefit.Of(fit, resampled with { Seed = seedOfSearch }, cancellation);
        return new VariantOutcome(ProductionStatistic.ValuesIn(refit, statistics), refit.Convergence);
    }
}
