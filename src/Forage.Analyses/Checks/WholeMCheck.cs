using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Checks;

/// <summary>
/// M1 is what remains of natural mortality without the modelled predators. The M of a single-species assessment holds
/// them already, so M2 on top of it counts predation twice. Predation shows in such an M in two ways: it is high on the
/// young, and it changes from year to year.
/// </summary>
internal static class WholeMCheck
{
    public static readonly CheckKind Kind = new(
        "m1-is-whole-m",
        Value: "The highest mean M1 at any age of a stock that is eaten.",
        Threshold: "It warns if that is above 1; or above 0.6 and 1.5 times the oldest age's; or if M1 at some age "
            + "ranges over the years by more than a fifth of its mean.",
        Source: "The M1 of the Atlantic example is 0.4 at most. " + CheckKind.Judgement
    )
    {
        Setting = "m1",
    };

    private const double HighestLikelyM1 = 1;
    private const double HighM1 = 0.6;
    private const double SteepFall = 1.5;
    private const double WideRange = 0.2;

    private const string Advice =
        "That looks like the whole M of a single-species assessment, which holds predation already. "
        + "M2 is added to it, so predation would count twice and the young would be overestimated. "
        + "Give as m1 only the mortality that the predators of this run do not cause.";

    public static Check Of(Stock stock)
    {
        double MeanM1(int age) => stock.Years.Average(year => stock.M1[year, age]);
        int peakAge = stock.Ages.MaxBy(MeanM1);
        double peak = MeanM1(peakAge);
        double ofOldest = MeanM1(stock.Ages.Last);
        string seen = $"M1 is {Prose.Number(peak, 3)} at age {stock.AgeLabel(peakAge)}";

        bool fallsSteeply = peak > HighM1 && peak > SteepFall * ofOldest;
        if (fallsSteeply)
        {
            return Kind.Warn(stock.Name, peak, $"{seen}, and falls to {Prose.Number(ofOldest, 3)} with age. {Advice}");
        }

        if (peak > HighestLikelyM1)
        {
            return Kind.Warn(stock.Name, peak, $"{seen}. {Advice}");
        }

        foreach (int age in stock.Ages)
        {
            double least = stock.Years.Min(year => stock.M1[year, age]);
            double most = stock.Years.Max(year => stock.M1[year, age]);
            if (most - least > WideRange * MeanM1(age))
            {
                string range = $"from {Prose.Number(least, 3)} to {Prose.Number(most, 3)}";
                string varies = $"M1 at age {stock.AgeLabel(age)} ranges {range} over the years.";
                return Kind.Warn(stock.Name, peak, $"{varies} {Advice}");
            }
        }

        return Kind.Pass(stock.Name, peak, $"{seen}, is higher at no other age, and shows no pattern of predation.");
    }
}
