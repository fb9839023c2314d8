using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>Where no index has seen the last year's cohorts, XSA only repeats the F of the years before.</summary>
internal static class ShrinkageWeightCheck
{
    public static readonly CheckKind Kind = new(
        "shrinkage-weight",
        Value: "The share of shrinkage in the weight behind XSA's survivors of the last year, averaged over the ages "
            + "of mean F.",
        Threshold: "It warns above 0.75.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "vpa",
    };

    private const double HighestShare = 0.75;

    /// <summary>Null for another method than XSA, and for a last year without survivors.</summary>
    public static Check? Of(StockResult result)
    {
        Stock stock = result.Stock;
        InclusiveRange ages = result.Measures.MeanFAges.Overlap(stock.TrueAges);
        ages = ages.Count > 0 ? ages : new InclusiveRange(stock.TrueAges.Last, stock.TrueAges.Last);
        SurvivorEstimate[] sources = [.. result.Estimate.Diagnostics.Survivors.Where(each => ages.Contains(each.Age))];
        if (stock.Vpa is not Xsa || sources.Length == 0)
        {
            return null;
        }

        bool IsShrinkage(SurvivorEstimate source) => stock.Indices.All(index => index.Name != source.Source);
        double share = sources.Where(IsShrinkage).Sum(source => source.Share) / sources.Sum(source => source.Share);
        string seen =
            $"Shrinkage has {Prose.Number(Math.Round(100 * share))}% of the weight in the survivors of "
            + $"{Prose.Runs("age", ages)} in {stock.Years.Last}.";
        if (share <= HighestShare)
        {
            return Kind.Pass(stock.Name, share, seen);
        }

        bool isAnyIndexHeard = !Array.TrueForAll(sources, IsShrinkage);
        string remedy = isAnyIndexHeard
            ? "Add an index of these ages, or raise f_shrinkage_se to see what the present ones say."
            : "Add an index by age that reaches these year classes.";
        return Kind.Warn(
            stock.Name,
            share,
            $"{seen} The last year's F is then an assumption, that F is as it was, "
                + $"and a recent change in the stock cannot show. {remedy}"
        );
    }
}
