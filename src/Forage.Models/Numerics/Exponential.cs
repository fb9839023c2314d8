using System.Runtime.CompilerServices;

namespace Forage.Models.Numerics;

/// <summary>
/// Exponential and logarithmic forms that keep their precision near zero. They run in the innermost loops, so they have
/// a fixed number of terms, where Math.NET's e^x − 1 sums a series until it converges.
/// </summary>
internal static class Exponential
{
    /// <summary>Below this e^x − 1 loses two digits or more, while six terms of its series lose none.</summary>
    private const double SeriesLimit = 0.01;

    /// <summary>(e^x − 1)/x, which is 1 at x = 0.</summary>
    public static double Relative(double x) => Math.Abs(x) < SeriesLimit ? RelativeSeries(x) : (Math.Exp(x) - 1) / x;

    /// <summary>
    /// The mean of e^(−z·t) for t from start to end: the share of 1 January's fish that is alive, on average, in that
    /// period.
    /// </summary>
    public static double MeanSurvival(double z, double start, double end)
    {
        double survivalToStart = Math.Exp(-z * start);
        return survivalToStart * Relative(-z * (end - start));
    }

    /// <summary>ln(1 + x). The factor x/(sum − 1) undoes the rounding of the sum.</summary>
    public static double LogOnePlus(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>1 + x/2! + x²/3! + … + x⁵/6!, by Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double RelativeSeries(double x)
    {
        double sum = (1.0 / 120) + (x / 720);
        sum = (1.0 / 24) + (x * sum);
        sum = (1.0 / 6) + (x * sum);
        sum = (1.0 / 2) + (x * sum);
        return 1 + (x * sum);
    }
}
