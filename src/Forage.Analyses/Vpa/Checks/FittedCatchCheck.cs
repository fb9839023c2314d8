using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>ICA's separable years have fitted catches, which may lie far from those that were given.</summary>
internal static class FittedCatchCheck
{
    public static readonly CheckKind Kind = new(
        "fitted-catch",
        Value: "The widest relative gap between ICA's fitted catch and the given catch in any separable year, in "
            + "tonnes, or in numbers for a stock without weights.",
        Threshold: "It warns above 0.25.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "vpa",
    };

    private const double WidestGap = 0.25;

    /// <summary>Null for another method.</summary>
    public static Check? Of(StockResult result)
    {
        Stock stock = result.Stock;
        if (stock.Vpa is not Ica ica)
        {
            return null;
        }

        // A year without any given catch was closed, or its catch is not known.
        IGrouping<int, CatchFit>[] years = [.. result.Estimate.Diagnostics.CatchFits.GroupBy(fit => fit.Year)];
        IEnumerable<IGrouping<int, CatchFit>> fished = years.Where(year => year.Any(fit => fit.Observed > 0));
        IGrouping<int, CatchFit> worst = fished.MaxBy(year => Math.Abs(Gap(result, year)))!;
        double gap = Gap(result, worst);
        string separable = Prose.Runs("year", years.Select(year => year.Key));
        string reported = ica.ReproduceCatch
            ? $"The results hold the given catch, although ICA fits it only roughly in {separable}."
            : $"In {separable} the results hold ICA's fitted catch and yield, not the given ones.";
        string seen =
            $"{reported} The fitted total is furthest off in {worst.Key}, "
            + $"{Prose.Number(100 * Math.Abs(gap), 2)}% {(gap > 0 ? "above" : "below")} the given; see catch_fit.csv.";
        if (Math.Abs(gap) <= WidestGap)
        {
            return Kind.Pass(stock.Name, Math.Abs(gap), seen);
        }

        const string Advice =
            "The selectivity may have changed, or the indices disagree with the catch. "
            + "Try fewer separable_years, or higher catch_residual_weights at the ages that make up the yield.";
        return Kind.Warn(stock.Name, Math.Abs(gap), $"{seen} {Advice}");
    }

    /// <summary>Fitted ÷ given − 1, for the total of a year's true ages.</summary>
    private static double Gap(StockResult result, IEnumerable<CatchFit> year)
    {
        double WeightOf(CatchFit fit) => result.Measures.WeightInCatch(result.Stock, fit.Year, fit.Age);

        double givenTonnes = year.Sum(fit => fit.Observed * WeightOf(fit));
        if (givenTonnes > 0)
        {
            return (year.Sum(fit => fit.Fitted * WeightOf(fit)) / givenTonnes) - 1;
        }

        return (year.Sum(fit => fit.Fitted) / year.Sum(fit => fit.Observed)) - 1;
    }
}
