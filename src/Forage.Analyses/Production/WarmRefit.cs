using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>Fits a production model again to slightly changed data, starting from its estimate.</summary>
internal static class WarmRefit
{
    /// <summary>A refit searches the valley of the estimate, and the whole space this many times.</summary>
    private const int Searches = 3;

    public static ProductionFit Of(ProductionFit fit, ProductionInput changed, CancellationToken cancellation) =>
        ProductionModel.Fit(changed with { Searches = Searches }, fit.Best, cancellation);

    /// <summary>One replicate of a bootstrap: a refit to the predictions plus resampled residuals.</summary>
    public static ProductionFit ToResampled(ProductionFit fit, RandomStream random, CancellationToken cancellation)
    {
        ProductionInput resampled = fit.Resample(random);
        int seedOfSearch = random.Index(int.MaxValue);
        return Of(fit, resampled with { Seed = seedOfSearch }, cancellation);
    }
}
