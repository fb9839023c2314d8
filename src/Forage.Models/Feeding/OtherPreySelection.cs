using System.Collections.Concurrent;
using Forage.Models.Numerics;
using MathNet.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// The size selection of one preference for one other prey, averaged over the prey's biomass, by predator length.
/// </summary>
internal sealed class OtherPreySelection(BetaDistribution preference, double minLength, double[] shares)
{
    private const double NodesPerLog = 256,
        FirstLog = -3;
    private const int Nodes = 3072;

    private readonly ConcurrentDictionary<double, double> known = new(1, 31);
    private double[]? nodes;

    /// <summary>
    /// The share of the biomass in each bin. The last takes whatever a range that is no multiple of the bin leaves
    /// over.
    /// </summary>
    public static double[] SharesByBin(PreySizes prey)
    {
        double range = prey.MaxLength - prey.MinLength,
            below = 0;
        double[] shares = new double[Math.Max(1, (int)((range / SizeSelection.Bin) + 0.5 + 1e-6))];
        for (int bin = 0; bin < shares.Length; bin++)
        {
            double upTo =
                bin == shares.Length - 1
                    ? 1
                    : SpecialFunctions.BetaRegularized(
                        prey.Shape.Alpha,
                        prey.Shape.Beta,
                        (bin + 1) * SizeSelection.Bin / range
                    );
            (shares[bin], below) = (upTo - below, upTo);
        }

        return shares;
    }

    /// <summary>S averaged over some lengths, each of which is kept for reuse.</summary>
    public double Exact(ReadOnlySpan<double> lengths)
    {
        double sum = 0;
        foreach (double length in lengths)
        {
            sum += known.TryGetValue(length, out double selection) ? selection : known[length] = OverBins(length);
        }

        return sum / lengths.Length;
    }

    /// <summary>S by a cubic through exact values 0.4% of length apart, for lengths that never come twice.</summary>
    public double Interpolated(double length)
    {
        double position = (Math.Log(length) - FirstLog) * NodesPerLog;
        if (!(position >= 1 && position < Nodes - 2))
        {
            return OverBins(length);
        }

        int node = (int)position;
        double t = position - node;
        return Math.Max(
            0,
            (t * (t - 1) * (((t + 1) * Node(node + 2)) - ((t - 2) * Node(node - 1))) / 6)
                + ((t + 1) * (t - 2) * (((t - 1) * Node(node)) - (t * Node(node + 1))) / 2)
        );
    }

    /// <summary>Threads that race to fill a node write the same value.</summary>
    private double Node(int node)
    {
        double[] table = nodes ??= [.. Enumerable.Repeat(double.NaN, Nodes)];
        return double.IsNaN(table[node])
            ? table[node] = OverBins(Math.Exp(FirstLog + (node / NodesPerLog)))
            : table[node];
    }

    private double OverBins(double length)
    {
        double sum = 0,
            lower = length > 0 ? preference.Tail(minLength / length) : 0;
        for (int bin = 0; bin < shares.Length && minLength + (bin * SizeSelection.Bin) < length; bin++)
        {
            double upper = preference.Tail((minLength + ((bin + 1) * SizeSelection.Bin)) / length);
            sum += shares[bin] * BetaDistribution.Between(lower, upper);
            lower = upper;
        }

        return sum;
    }
}
