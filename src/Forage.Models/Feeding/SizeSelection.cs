using Forage.Models.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// Size selection S: the share of a predator's beta preference, over the ratio of prey length to predator length, that
/// falls on a bin of prey length 0.1 cm wide (MSVPA-X manual, eqs. 3.13 and 3.14).
/// </summary>
internal static class SizeSelection
{
    /// <summary>The width of a bin of prey length, in cm.</summary>
    public const double Bin = 0.1;

    /// <summary>A limit converted from another unit may fall this many cm short of the whole number meant.</summary>
    private const double ConversionError = 1e-3;

    /// <summary>The whole centimetres that stand for a size class, both limits included.</summary>
    public static double[] WholeCentimetres((double Min, double Max) limits)
    {
        var centimetres = new InclusiveRange(WholeCentimetre(limits.Min), WholeCentimetre(limits.Max));
        return [.. centimetres.Select(length => (double)length)];
    }

    /// <summary>
    /// S = I((l + 0.05)/L) − I((l − 0.05)/L) for prey of length l, averaged over the predator's lengths L, where I is
    /// the distribution function of the preference. Lengths are cm. S is 0 for prey longer than the predator.
    /// </summary>
    public static double OfLength(BetaDistribution preference, ReadOnlySpan<double> predatorLengths, double preyLength)
    {
        double sum = 0;
        foreach (double predatorLength in predatorLengths)
        {
            if (preyLength > 0 && preyLength <= predatorLength)
            {
                double lowerRatio = (preyLength - (Bin / 2)) / predatorLength;
                double upperRatio = (preyLength + (Bin / 2)) / predatorLength;
                sum += preference.Probability(lowerRatio, upperRatio);
            }
        }

        return sum / predatorLengths.Length;
    }

    private static int WholeCentimetre(double length) => Math.Max(1, (int)(length + ConversionError));
}
