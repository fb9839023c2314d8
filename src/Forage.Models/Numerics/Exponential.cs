namespace Forage.Models.Numerics;

/// <summary>Exponential and logarithmic forms that keep their precision near zero.</summary>
internal static class Exponential
{
    /// <summary>(e^x − 1)/x, which is 1 at x = 0.</summary>
    public static double Relative(double x) =>
        Math.Abs(x) < 0.01
            ? 1 + (x * ((1.0 / 2) + (x * ((1.0 / 6) + (x * ((1.0 / 24) + (x * ((1.0 / 120) + (x / 720)))))))))
            : (Math.Exp(x) - 1) / x;

    /// <summary>
    /// The mean of e^(−z·t) for t from start to end: the share of 1 January's fish that is alive, on average, in that
    /// period.
    /// </summary>
    public static double MeanSurvival(double z, double start, double end) =>
        Math.Exp(-z * start) * Relative(-z * (end - start));

    /// <summary>ln(1 + x).</summary>
    public static double LogOnePlus(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }
}
