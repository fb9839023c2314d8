using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>
/// ICA fixes the selectivity of the oldest true age relative to the reference age. If that age is not fully fished, the
/// old fish are given too low an F, and the fit bends the selectivity into a dome and enlarges the stock to suit.
/// </summary>
internal static class ReferenceAgeCheck
{
    public static readonly CheckKind Kind = new(
        "reference-age",
        Value: "ICA's highest selectivity, divided by the greater of the two that are fixed: those of the reference "
            + "age and the oldest true age.",
        Threshold: "It warns if an age is above 1.3 on that scale, and its logarithm is over two standard errors "
            + "above 0.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "vpa",
    };

    private const double HighestRatio = 1.3;
    private const double StandardErrors = 2;

    /// <summary>Null for another method.</summary>
    public static Check? Of(StockResult result)
    {
        if (result.Stock.Vpa is not Ica ica)
        {
            return null;
        }

        double highestFixed = Math.Max(1, ica.OldestAgeSelectivity);
        bool IsClearlyHigher(SelectivityEstimate at) =>
            at.Value / highestFixed > HighestRatio
            && Math.Log(at.Value / highestFixed) > StandardErrors * at.StandardError / at.Value;

        IReadOnlyList<SelectivityEstimate> selectivities = result.Estimate.Diagnostics.Selectivities;
        double ratio = selectivities.Max(at => at.Value) / highestFixed;
        if (selectivities.Where(IsClearlyHigher).MaxBy(at => at.Value) is not { } peak)
        {
            const string Seen = "No age is clearly fished harder than both the reference age and the oldest true age.";
            return Kind.Pass(result.Stock.Name, ratio, Seen);
        }

        string peakValue = Prose.Number(peak.Value, 3);
        return Kind.Warn(
            result.Stock.Name,
            ratio,
            $"The reference age {ica.ReferenceAge} is not fully fished: the selectivity reaches {peakValue} at age "
                + $"{peak.Age}, while that of age {result.Stock.TrueAges.Last} is fixed at "
                + $"{Prose.Number(ica.OldestAgeSelectivity, 3)}. Unless the old fish do escape the fishery, that gives "
                + "them too low an F, which can make the stock as a whole too large, perhaps twofold. "
                + $"Set reference_age = {peak.Age}, and give oldest_true_age_selectivity relative to that age. "
                + "If F at younger ages is too high as well, mend this first and look again."
        );
    }
}
