using MathNet.Numerics;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// The exact distribution of the number of runs when n₁ plus signs and n₂ minus signs are in random order.
/// </summary>
internal static class RunsDistribution
{
    /// <summary>The mean number of runs, 1 + 2·n₁·n₂/(n₁ + n₂).</summary>
    public static double Mean(int n1, int n2) => 1 + (2.0 * n1 * n2 / (n1 + n2));

    /// <summary>
    /// The probability of so few runs or fewer. Signs that are all alike have no order to test, and get the
    /// probability that n tosses of a coin all fall alike, 2^(1 − n).
    /// </summary>
    public static double AtMost(int runs, int n1, int n2)
    {
        if (n1 == 0 || n2 == 0)
        {
            return Math.Min(1, Math.Pow(2, 1 - n1 - n2));
        }

        double probability = 0;
        for (int r = 2; r <= runs; r++)
        {
            // The runs of the two signs alternate, and either sign may come first.
            int half = r / 2;
            int otherHalf = r - half;
            probability += ShareOfOrders(n1, half, n2, otherHalf) + ShareOfOrders(n1, otherHalf, n2, half);
        }

        return Math.Min(1, probability);
    }

    /// <summary>
    /// The share of all orders in which the signs fall into r₁ and r₂ runs, with a given sign first:
    /// C(n₁ − 1, r₁ − 1)·C(n₂ − 1, r₂ − 1) ÷ C(n₁ + n₂, n₁).
    /// </summary>
    private static double ShareOfOrders(int n1, int r1, int n2, int r2)
    {
        if (r1 > n1 || r2 > n2)
        {
            return 0;
        }

        double logWays = SpecialFunctions.BinomialLn(n1 - 1, r1 - 1) + SpecialFunctions.BinomialLn(n2 - 1, r2 - 1);
        return Math.Exp(logWays - SpecialFunctions.BinomialLn(n1 + n2, n1));
    }
}
