using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>
/// No index measures a cohort that has left the true ages, so a VPA takes the oldest age's F from a mean over younger
/// ages. If those are hardly fished, that F is too low and every year class too large.
/// </summary>
internal static class ShrinkageAgesCheck
{
    public static readonly CheckKind Kind = new(
        "shrinkage-ages",
        Value: "Among the ages whose mean F is lent to the oldest true age, the F of the youngest as a share of the "
            + "highest, each averaged over the years.",
        Threshold: "It warns below 0.25.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "vpa",
    };

    private const double HardlyFished = 0.25;

    /// <summary>The ages that are advised each have at least this share of the highest F.</summary>
    private const double WellFished = 0.7;

    /// <summary>Null for a method that borrows no F from younger ages.</summary>
    public static Check? Of(StockResult result)
    {
        Stock stock = result.Stock;
        (string key, int count) = SettingOf(stock.Vpa);
        int oldestAge = stock.TrueAges.Last;
        InclusiveRange lenders = new InclusiveRange(oldestAge - count, oldestAge - 1).Overlap(stock.TrueAges);
        if (lenders.Count == 0)
        {
            return null;
        }

        double MeanF(int age) => stock.Years.Average(year => result.Estimate.F[year, age]);
        double highestF = lenders.Max(MeanF);
        double Share(int age) => MeanF(age) / highestF;
        double shareOfYoungest = Share(lenders.First);
        string seen = $"F at age {oldestAge} follows the mean of {Prose.Runs("age", lenders)}";
        if (!(shareOfYoungest < HardlyFished))
        {
            return Kind.Pass(stock.Name, shareOfYoungest, $"{seen}, which leaves out the ages that are hardly fished.");
        }

        int firstWellFished = lenders.First(age => Share(age) >= WellFished);
        return Kind.Warn(
            stock.Name,
            shareOfYoungest,
            $"{seen}, but age {lenders.First} is hardly fished: its F is {Prose.Number(MeanF(lenders.First), 2)}, "
                + $"against {Prose.Number(highestF, 2)} at age {lenders.MaxBy(MeanF)}. "
                + "That pulls down the F of the old ages, and can make the stock several times too large. "
                + $"Set {key} = {oldestAge - firstWellFished}."
        );
    }

    /// <summary>The key that says how many younger ages lend their F, and its value; 0 if none do.</summary>
    private static (string Key, int Count) SettingOf(VpaMethod method) =>
        method switch
        {
            Xsa { FShrinkage: true } xsa => (VpaKeys.FShrinkageAges, xsa.FShrinkageAges),
            Adapt { Rule.Ratio: 1 } adapt => (VpaKeys.TerminalFAges, adapt.Rule.Ages),
            LaurecShepherd { Rule.Ratio: 1 } tuned => (VpaKeys.TerminalFAges, tuned.Rule.Ages),
            TerminalVpa { OldestAge: null, Rule.Ratio: 1 } given => (VpaKeys.TerminalFAges, given.Rule.Ages),
            _ => ("", 0),
        };
}
