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
        Threshold: "It warns below 0.25. Below 0.6 the stock is fitted again with the well fished ages alone, and it "
            + "warns if the first fit has over 20% more fish of those ages and older in the last year.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "vpa",
    };

    private const double HardlyFished = 0.25;

    /// <summary>
    /// Below this share, the harm depends on how soon the VPA forgets its oldest F, so it is measured.
    /// </summary>
    private const double PartlyFished = 0.6;

    private const double LargestExcess = 0.2;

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
        Check pass = Kind.Pass(
            stock.Name,
            shareOfYoungest,
            $"{seen}, which leaves out the ages that are hardly fished."
        );
        if (!(shareOfYoungest < PartlyFished))
        {
            return pass;
        }

        int firstWellFished = lenders.First(age => Share(age) >= WellFished);
        string degree = "hardly";
        string harm = "can make the stock several times too large";
        if (shareOfYoungest >= HardlyFished)
        {
            double excess = Excess(result.Estimate, firstWellFished);
            if (!(excess > LargestExcess))
            {
                return pass;
            }

            degree = "only partly";
            harm =
                $"gives {Prose.Number(100 * excess, 2)}% more fish from age {firstWellFished} on in {stock.Years.Last} "
                + "than the well fished ages alone would";
        }

        return Kind.Warn(
            stock.Name,
            shareOfYoungest,
            $"{seen}, but age {lenders.First} is {degree} fished: its F is {Prose.Number(MeanF(lenders.First), 2)}, "
                + $"against {Prose.Number(highestF, 2)} at age {lenders.MaxBy(MeanF)}. "
                + $"That pulls down the F of the old ages, and {harm}. "
                + $"Set {key} = {oldestAge - firstWellFished}."
        );
    }

    /// <summary>
    /// The last year's numbers from an age on, divided by those of a fit in which no younger age lends its F, less 1.
    /// Both fits have the M2 of the estimate. It is NaN if either fails.
    /// </summary>
    private static double Excess(StockEstimate estimate, int firstLender)
    {
        Stock stock = estimate.Stock;
        double NumbersBy(VpaMethod method)
        {
            StockVpa? vpa = StockVpa.TryCreate(stock with { Vpa = method with { StartingM2 = estimate.M2 } }, []);
            vpa?.Solve(vpa.StartingM2, CancellationToken.None);
            if (vpa is not { Convergence.Converged: true })
            {
                return double.NaN;
            }

            var ages = new InclusiveRange(firstLender, vpa.Table.Ages.Last);
            return ages.Sum(age => vpa.Table.N[vpa.Table.Cell(stock.Years.Last, age)]);
        }

        return (NumbersBy(stock.Vpa) / NumbersBy(WithLenders(stock.Vpa, stock.TrueAges.Last - firstLender))) - 1;
    }

    private static VpaMethod WithLenders(VpaMethod method, int count) =>
        method switch
        {
            Xsa xsa => xsa with { FShrinkageAges = count },
            Adapt adapt => adapt with { Rule = adapt.Rule with { Ages = count } },
            LaurecShepherd tuned => tuned with { Rule = tuned.Rule with { Ages = count } },
            TerminalVpa given => given with { Rule = given.Rule with { Ages = count } },
            _ => method,
        };

    /// <summary>The key that says how many younger ages lend their F, and its value; 0 if none do.</summary>
    private static (string Key, int Count) SettingOf(VpaMethod method) =>
        method switch
        {
            Xsa { FShrinkage: true } xsa => (XsaKeys.FShrinkageAges, xsa.FShrinkageAges),
            Adapt { Rule.Ratio: 1 } adapt => (TerminalKeys.TerminalFAges, adapt.Rule.Ages),
            LaurecShepherd { Rule.Ratio: 1 } tuned => (TerminalKeys.TerminalFAges, tuned.Rule.Ages),
            TerminalVpa { OldestAge: null, Rule.Ratio: 1 } given => (TerminalKeys.TerminalFAges, given.Rule.Ages),
            _ => ("", 0),
        };
}
