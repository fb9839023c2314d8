using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>
/// The sample size is the weight of an age composition. Reweighting can drive it to nothing, so that the fit ignores
/// the composition; and one that is given may be far above what the fit bears out.
/// </summary>
internal static class SampleSizeCheck
{
    public static readonly CheckKind Kind = new(
        "sample-size",
        Value: "The least effective sample size of a stock's age compositions: the harmonic mean over the years, or "
            + "the size that reweighting ended at.",
        Threshold: "It warns if that is below 3, or below a fifth of the size given. It fails if reweighting "
            + "ends below 1.",
        Source: "The effective size is McAllister and Ianelli's (1997). The limits are Forage's own judgement."
    )
    {
        Setting = "statistical",
    };

    private const double FewFish = 3;
    private const double OneFish = 1;
    private const double MostOverweight = 5;

    public static IEnumerable<Check> Of(StatisticalResult fit)
    {
        bool isReweighted = fit.Input.Reweighting != Reweighting.None;
        IEnumerable<EffectiveSampleSize> inUse = fit.EffectiveSampleSizes()
            .Where(size => isReweighted || size.Given > 0)
            .Where(size => !double.IsNaN(size.Harmonic));
        foreach (IGrouping<int, EffectiveSampleSize> sizes in inUse.GroupBy(size => size.Stock))
        {
            string stock = fit.Input.NameOf(sizes.Key);
            yield return isReweighted ? OfReweighted(stock, [.. sizes]) : OfGiven(stock, [.. sizes]);
        }
    }

    private static Check OfReweighted(string stock, EffectiveSampleSize[] sizes)
    {
        EffectiveSampleSize least = sizes.MinBy(size => size.Given)!;
        string seen = $"Reweighting leaves {Source(least)} a sample size of {Prose.Number(least.Given, 2)}";
        if (least.Given >= FewFish)
        {
            return Kind.Pass(stock, least.Given, $"{seen}, the least of the stock's.");
        }

        string message =
            $"{seen}. The sample size has collapsed: the fit ignores those ages, and nothing holds their selectivity. "
            + "Set reweight = \"none\" and choose the sample size yourself, or give that source a freer selectivity.";
        return least.Given < OneFish ? Kind.Fail(stock, least.Given, message) : Kind.Warn(stock, least.Given, message);
    }

    private static Check OfGiven(string stock, EffectiveSampleSize[] sizes)
    {
        static bool IsPoorlyFitted(EffectiveSampleSize size) =>
            size.Harmonic < Math.Min(FewFish, size.Given) || size.Harmonic < size.Given / MostOverweight;
        static string Describe(EffectiveSampleSize size) =>
            $"{Prose.Number(size.Harmonic, 2)} in {Source(size)}, against {Prose.Number(size.Given, 3)} given";

        EffectiveSampleSize least = sizes.MinBy(size => size.Harmonic)!;
        EffectiveSampleSize[] poor = Array.FindAll(sizes, IsPoorlyFitted);
        if (poor.Length == 0)
        {
            return Kind.Pass(stock, least.Harmonic, $"The least effective sample size is {Describe(least)}.");
        }

        return Kind.Warn(
            stock,
            least.Harmonic,
            $"The effective sample size is only {Prose.Some(poor.Select(Describe), most: 4, separator: "; ")}. "
                + "The model fits those ages far worse than their weight assumes, so they pull too hard and the "
                + "standard errors are too small. Try a freer selectivity, or a lower sample size."
        );
    }

    private static string Source(EffectiveSampleSize size) =>
        size.Survey is null ? "the ages of the catch" : $"the ages of the index \"{size.Fleet.Name}\"";
}
