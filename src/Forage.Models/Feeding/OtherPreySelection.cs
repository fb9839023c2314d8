using System.Collections.Concurrent;
using Forage.Models.Numerics;
using MathNet.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// The size selection S of one preference for one other prey, averaged over the prey's biomass, by predator length in
/// cm. Threads may share it.
/// </summary>
/// <param name="preference">The predator's preference for the ratio of prey length to predator length.</param>
/// <param name="minLength">The prey's least length, at which the first bin begins.</param>
/// <param name="shares">The share of the prey's biomass in each bin of length.</param>
internal sealed class OtherPreySelection(BetaDistribution preference, double minLength, double[] shares)
{
    /// <summary>The nodes of the interpolation are evenly spaced in ln length, which puts them 0.4% apart.</summary>
    private const double NodesPerLogLength = 256;

    /// <summary>The ln length of the first node, which lies at 0.05 cm.</summary>
    private const double FirstLogLength = -3;

    /// <summary>This many nodes reach to about 80 m.</summary>
    private const int NodeCount = 3072;

    /// <summary>Keeps rounding from dropping a last bin that is exactly half filled.</summary>
    private const double BinRoundingError = 1e-6;

    private readonly ConcurrentDictionary<double, double> selectionByLength = new(concurrencyLevel: 1, capacity: 31);

    /// <summary>S at each node, or NaN until it is needed. Most runs never interpolate, and leave this null.</summary>
    private double[]? selectionByNode;

    /// <summary>
    /// The share of the prey's biomass in each bin, from its beta distribution over its range of lengths. The last bin
    /// takes whatever a range that is no multiple of the bin leaves over.
    /// </summary>
    public static double[] SharesByBin(PreySizes prey)
    {
        double range = prey.MaxLength - prey.MinLength;
        int nearestWholeBins = (int)((range / SizeSelection.Bin) + 0.5 + BinRoundingError);
        double[] shares = new double[Math.Max(1, nearestWholeBins)];
        double shareBelowBin = 0;
        for (int bin = 0; bin < shares.Length - 1; bin++)
        {
            double upperEdge = (bin + 1) * SizeSelection.Bin / range;
            double shareBelowUpperEdge = SpecialFunctions.BetaRegularized(prey.Shape.Alpha, prey.Shape.Beta, upperEdge);
            shares[bin] = shareBelowUpperEdge - shareBelowBin;
            shareBelowBin = shareBelowUpperEdge;
        }

        shares[^1] = 1 - shareBelowBin;
        return shares;
    }

    /// <summary>S averaged over some lengths of the predator. The value at each length is kept for reuse.</summary>
    public double Exact(ReadOnlySpan<double> lengths)
    {
        double sum = 0;
        foreach (double length in lengths)
        {
            if (!selectionByLength.TryGetValue(length, out double selection))
            {
                selection = SumOverBins(length);
                selectionByLength[length] = selection;
            }

            sum += selection;
        }

        return sum / lengths.Length;
    }

    /// <summary>
    /// S by Lagrange's cubic through the exact values at the four nearest nodes, for lengths that never come twice.
    /// </summary>
    public double Interpolated(double length)
    {
        double position = (Math.Log(length) - FirstLogLength) * NodesPerLogLength;
        bool hasTwoNodesOnEachSide = position >= 1 && position < NodeCount - 2;
        if (!hasTwoNodesOnEachSide)
        {
            return SumOverBins(length);
        }

        int node = (int)position;
        double t = position - node;
        double farLeft = AtNode(node - 1);
        double left = AtNode(node);
        double right = AtNode(node + 1);
        double farRight = AtNode(node + 2);
        double outerTerms = t * (t - 1) * (((t + 1) * farRight) - ((t - 2) * farLeft)) / 6;
        double innerTerms = (t + 1) * (t - 2) * (((t - 1) * left) - (t * right)) / 2;
        return Math.Max(0, outerTerms + innerTerms);
    }

    private static double[] UnfilledNodes()
    {
        double[] nodes = new double[NodeCount];
        Array.Fill(nodes, double.NaN);
        return nodes;
    }

    /// <summary>The exact S at a node. No lock is needed: threads that race to fill it write the same value.</summary>
    private double AtNode(int node)
    {
        double[] nodes = selectionByNode ??= UnfilledNodes();
        if (double.IsNaN(nodes[node]))
        {
            double length = Math.Exp(FirstLogLength + (node / NodesPerLogLength));
            nodes[node] = SumOverBins(length);
        }

        return nodes[node];
    }

    /// <summary>
    /// S = Σ share·(I(upper edge ÷ L) − I(lower edge ÷ L)) over the bins that begin below the predator's length L,
    /// where I is the distribution function of the preference.
    /// </summary>
    private double SumOverBins(double predatorLength)
    {
        double selection = 0;
        double lowerEdge = minLength;
        double lowerTail = predatorLength > 0 ? preference.Tail(lowerEdge / predatorLength) : 0;
        for (int bin = 0; bin < shares.Length && lowerEdge < predatorLength; bin++)
        {
            double upperEdge = minLength + ((bin + 1) * SizeSelection.Bin);
            double upperTail = preference.Tail(upperEdge / predatorLength);
            selection += shares[bin] * BetaDistribution.Between(lowerTail, upperTail);
            lowerEdge = upperEdge;
            lowerTail = upperTail;
        }

        return selection;
    }
}
