using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// Growth that follows food is not fitted to the given weights. Where the modelled food swings widely, so do the
/// weights, and with them the predator's SSB and all that it eats.
/// </summary>
internal static class GrowthDriftCheck
{
    public static readonly CheckKind Kind = new(
        "growth-drift",
        Value: "For a predator whose growth follows its food, the widest relative gap between its modelled and its "
            + "given biomass in any year.",
        Threshold: "It warns above 0.25.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "growth",
    };

    private const double WidestGap = 0.25;

    /// <param name="grown">The stock's result, with the weights that it reached.</param>
    /// <param name="given">The stock with the weights that were given.</param>
    public static Check Of(StockResult grown, Stock given)
    {
        // The same numbers at both sets of weights: Σ N·W(modelled) ÷ Σ N·W(given) − 1.
        double Gap(int year)
        {
            double atGivenWeights = given.Ages.Sum(age => grown.Estimate.N[year, age] * given.Weight!.At(year, age, 0));
            return (grown.Biomass(year, given.Ages) / atGivenWeights) - 1;
        }

        int worstYear = given.Years.MaxBy(year => Math.Abs(Gap(year)));
        double gap = Gap(worstYear);
        string percent = Prose.Number(Math.Round(100 * Math.Abs(gap)));
        string seen =
            $"Its modelled weights make its biomass in {worstYear} {percent}% {(gap < 0 ? "lower" : "higher")} "
            + "than the given weights do.";
        if (!(Math.Abs(gap) > WidestGap))
        {
            return Kind.Pass(given.Name, Math.Abs(gap), $"{seen} That is the widest gap.");
        }

        return Kind.Warn(
            given.Name,
            Math.Abs(gap),
            $"{seen} Its SSB and its predation are then not those of the stock that was weighed. "
                + "Give it more other food, which steadies its growth, or set follows_food = false."
        );
    }
}
