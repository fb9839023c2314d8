using Forage.Models.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// Size selection S: the share of a predator's beta preference, over the ratio of prey length to predator length, that
/// falls on a bin of prey length 0.1 cm wide (MSVPA-X manual, eqs. 3.13 and 3.14).
/// </summary>
internal static class SizeSelection
{
    public const double Bin = 0.1;

    /// <summary>The whole centimetres that stand for a size class, both limits included.</summary>
    public static double[] WholeCentimetres((double Min, double Max) limits)
    {
        // A limit converted from another unit may fall a hair short of the whole number that it stands for.
        static int Whole(double length) => Math.Max(1, (int)(length + 1e-3));
        return [.. new InclusiveRange(Whole(limits.Min), Whole(limits.Max)).Select(length => (double)length)];
    }

    /// <summary>
    /// S for prey of one length, averaged over the predator's lengths; 0 for prey longer than the predator.
    /// </summary>
    public static double OfLength(BetaDistribution preference, ReadOnlySpan<double> predatorLengths, double preyLength)
    {
        double sum = 0;
        foreach (double length in predatorLengths)
        {
            if (preyLength > 0 && preyLength <= length)
            {
                sum += preference.Probability((preyLength - (Bin / 2)) / length, (preyLength + (Bin / 2)) / length);
            }
        }

        return sum / predatorLengths.Length;
    }
}
