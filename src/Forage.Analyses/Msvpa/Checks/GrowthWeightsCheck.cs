using Forage.Analyses.Core;
using Forage.Models.Stocks;

namespace Forage.Analyses.Msvpa;

/// <summary>Growth that follows food starts from the mean of the given weights, so their trend is lost.</summary>
internal static class GrowthWeightsCheck
{
    private const double WidestGap = 0.05;

    public static Check Of(Stock stock)
    {
        (int year, double gap) = YearlyWeights.GapsFromMean(stock).MaxBy(ofYear => Math.Abs(ofYear.Value));
        if (Math.Abs(gap) <= WidestGap)
        {
            const string Seen = "Its growth follows its food, and its given weights hardly differ between the years.";
            return CommonChecks.MeanWeights.Pass(stock.Name, Math.Abs(gap), Seen);
        }

        return CommonChecks.MeanWeights.Warn(
            stock.Name,
            Math.Abs(gap),
            $"{YearlyWeights.Describe(year, gap)} With growth.follows_food the yearly weights are replaced by that "
                + "mean, and only the modelled food moves them, so its SSB and what it eats lose the observed trend. "
                + "Take the history from a run with follows_food = false, and compare the two."
        );
    }
}
