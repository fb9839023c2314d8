namespace Forage.Models.FieldData;

/// <summary>Makes the cells in which Pearson's test compares a sample with a beta distribution.</summary>
internal static class PearsonCells
{
    /// <summary>The χ² distribution describes the test only if each cell expects about this many or more.</summary>
    private const double LeastExpected = 5;

    /// <summary>Equally likely cells expect at least this many, so that rounding does not make any too small.</summary>
    private const double LeastExpectedInEqualCells = 6;

    private const int MaxEqualCells = 30;

    /// <summary>Bins that overlap by no more than this only touch.</summary>
    private const double OverlapTolerance = 1e-12;

    /// <summary>
    /// The sample's bins if they do not overlap, and otherwise cells that are equally likely. Neighbours are joined
    /// until five are expected.
    /// </summary>
    /// <param name="sample">The distinct values and bins.</param>
    /// <param name="curve">The fitted distribution.</param>
    /// <param name="size">The effective sample size.</param>
    public static TestCell[] Of(SampleShare[] sample, BetaCurve curve, double size)
    {
        SampleShare[] sorted = sample.OrderBy(part => part.Lower).ToArray();
        IEnumerable<double> innerEdges = AreSeparateBins(sorted)
            ? sorted.Skip(1).Select(bin => bin.Lower)
            : EquallyLikelyEdges(curve, size);
        List<double> edges = JoinSparseCells(innerEdges, curve, size);

        var cells = new TestCell[edges.Count - 1];
        for (int i = 0; i < cells.Length; i++)
        {
            double lower = edges[i];
            double upper = edges[i + 1];
            double observed = size * sorted.Sum(part => part.Share * ShareInCell(part, lower, upper, curve));
            double expected = size * curve.Probability(lower, upper);
            cells[i] = new TestCell(lower, upper, observed, expected);
        }

        return cells;
    }

    private static bool AreSeparateBins(SampleShare[] sorted)
    {
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i - 1].Upper > sorted[i].Lower + OverlapTolerance)
            {
                return false;
            }
        }

        return Array.TrueForAll(sorted, part => part.IsBin);
    }

    /// <summary>The edges between 2·n^0.4 equally likely cells, the usual number for a sample of n.</summary>
    private static IEnumerable<double> EquallyLikelyEdges(BetaCurve curve, double size)
    {
        double usual = 2 * Math.Pow(size, 0.4);
        double affordable = size / LeastExpectedInEqualCells;
        int cells = (int)Math.Clamp(Math.Min(affordable, usual), 1, MaxEqualCells);
        for (int k = 1; k < cells; k++)
        {
            yield return curve.Quantile((double)k / cells);
        }
    }

    /// <summary>The edges from 0 to 1, without those that leave too few expected before or after them.</summary>
    private static List<double> JoinSparseCells(IEnumerable<double> innerEdges, BetaCurve curve, double size)
    {
        bool ExpectsEnough(double lower, double upper) => size * curve.Probability(lower, upper) >= LeastExpected;

        List<double> edges = [0];
        foreach (double edge in innerEdges)
        {
            if (ExpectsEnough(edges[^1], edge) && ExpectsEnough(edge, 1))
            {
                edges.Add(edge);
            }
        }

        edges.Add(1);
        return edges;
    }

    /// <summary>How much of a value or bin lies in a cell. A bin across an edge is divided as the curve is.</summary>
    private static double ShareInCell(SampleShare part, double lower, double upper, BetaCurve curve)
    {
        if (part.Lower >= upper || part.Upper < lower)
        {
            return 0;
        }

        if (part.Lower >= lower && part.Upper <= upper)
        {
            return 1;
        }

        double inBoth = curve.Probability(Math.Max(lower, part.Lower), Math.Min(upper, part.Upper));
        return inBoth / curve.Probability(part.Lower, part.Upper);
    }
}

/// <summary>One cell of the test: its limits, and the counts that were observed and expected in it.</summary>
internal readonly record struct TestCell(double Lower, double Upper, double Observed, double Expected);
