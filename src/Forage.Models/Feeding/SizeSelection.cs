using System.Runtime.InteropServices;
using Forage.Models.Numerics;
using MathNet.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// Size selection S: the share of a predator's beta preference, over the ratio of prey length to predator length, that
/// falls on a bin of prey length 0.1 cm wide (MSVPA-X manual, eqs. 3.13 and 3.14). Results are kept for reuse.
/// </summary>
internal sealed class SizeSelection
{
    private const double Bin = 0.1;

    private readonly Dictionary<BetaShape, BetaDistribution> curves = [];
    private readonly Dictionary<PreySizes, double[]> biomassShares = [];
    private readonly Dictionary<(BetaShape Preference, double Length, PreySizes Prey), double> ofOtherPrey = [];

    /// <summary>The whole centimetres that stand for a size class, both limits included.</summary>
    public static double[] WholeCentimetres((double Min, double Max) limits)
    {
        // A limit converted from another unit may fall a hair short of the whole number that it stands for.
        static int Whole(double length) => Math.Max(1, (int)(length + 1e-3));
        return [.. new InclusiveRange(Whole(limits.Min), Whole(limits.Max)).Select(length => (double)length)];
    }

    /// <summary>S for prey of one length, averaged over the predator's lengths; 0 for prey longer than the predator.</summary>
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

    public BetaDistribution Curve(BetaShape shape) =>
        CollectionsMarshal.GetValueRefOrAddDefault(curves, shape, out _) ??= new(shape.Alpha, shape.Beta);

    /// <summary>S averaged over the biomass of an other prey and over the predator's lengths.</summary>
    public double OfOtherPrey(BetaShape preference, ReadOnlySpan<double> predatorLengths, PreySizes prey)
    {
        double sum = 0;
        foreach (double length in predatorLengths)
        {
            ref double selection = ref CollectionsMarshal.GetValueRefOrAddDefault(ofOtherPrey, (preference, length, prey), out bool known);
            if (!known)
            {
                double[] shares = CollectionsMarshal.GetValueRefOrAddDefault(biomassShares, prey, out _) ??= SharesByBin(prey);
                selection = OverBins(Curve(preference), length, prey.MinLength, shares);
            }

            sum += selection;
        }

        return sum / predatorLengths.Length;
    }

    private static double OverBins(BetaDistribution preference, double length, double firstEdge, double[] shares)
    {
        double sum = 0, lower = length > 0 ? preference.Tail(firstEdge / length) : 0;
        for (int bin = 0; bin < shares.Length && firstEdge + (bin * Bin) < length; bin++)
        {
            double upper = preference.Tail((firstEdge + ((bin + 1) * Bin)) / length);
            sum += shares[bin] * BetaDistribution.Between(lower, upper);
            lower = upper;
        }

        return sum;
    }

    /// <summary>The last bin takes whatever a range that is no multiple of the bin leaves over.</summary>
    private static double[] SharesByBin(PreySizes prey)
    {
        double range = prey.MaxLength - prey.MinLength, below = 0;
        double[] shares = new double[Math.Max(1, (int)((range / Bin) + 0.5 + 1e-6))];
        for (int bin = 0; bin < shares.Length; bin++)
        {
            double upTo = bin == shares.Length - 1 ? 1 : SpecialFunctions.BetaRegularized(prey.Shape.Alpha, prey.Shape.Beta, (bin + 1) * Bin / range);
            (shares[bin], below) = (upTo - below, upTo);
        }

        return shares;
    }
}
