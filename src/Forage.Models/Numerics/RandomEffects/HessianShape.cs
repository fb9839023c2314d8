namespace Forage.Models.Numerics;

/// <summary>
/// Where the Hessian by the states is other than 0. Each node that is not linear joins all the states of its pattern,
/// and most lie within a narrow band. A few, such as those of a diet that pools all years, may reach much further. It
/// is cheaper to treat them one by one than to widen the band for them.
/// </summary>
/// <param name="LastRows">For each column, the last row of the band that the other nodes need.</param>
/// <param name="WideNodes">The nodes that are treated apart, in rising order.</param>
internal sealed record HessianShape(int[] LastRows, int[] WideNodes)
{
    /// <summary>Nodes are treated apart only if that divides the work by at least this.</summary>
    private const double LeastGain = 3;

    /// <summary>A band that holds every node, and at least the given rows.</summary>
    public static HessianShape Whole(NodeGraph graph, StatePatterns patterns, int[] leastLastRows) =>
        new(BandOf(CurvedNodes(graph, patterns), patterns, leastLastRows), WideNodes: []);

    /// <summary>The shape that takes the least work to factor and invert.</summary>
    public static HessianShape Cheapest(NodeGraph graph, StatePatterns patterns, int[] leastLastRows)
    {
        int Reach(int node) => patterns.Of(node)[^1] - patterns.Of(node)[0] + 1;

        int[] widestFirst = [.. CurvedNodes(graph, patterns).OrderByDescending(Reach)];
        int apart = 0;
        double leastWork = widestFirst.Length == 0 ? 0 : WorkForEachState(Reach(widestFirst[0]), apart: 0) / LeastGain;
        for (int count = 1; count < widestFirst.Length; count++)
        {
            double work = WorkForEachState(Reach(widestFirst[count]), count);
            if (work < leastWork)
            {
                apart = count;
                leastWork = work;
            }
        }

        return new HessianShape(
            BandOf(widestFirst[apart..], patterns, leastLastRows),
            [.. widestFirst[..apart].Order()]
        );
    }

    public bool IsWide(int node) => Array.BinarySearch(WideNodes, node) >= 0;

    /// <summary>
    /// Roughly the multiplications: those within the band, the solves, and the products of the solutions.
    /// </summary>
    private static double WorkForEachState(double width, double apart) =>
        (width * width) + (4 * apart * width) + (2 * apart * apart);

    private static IEnumerable<int> CurvedNodes(NodeGraph graph, StatePatterns patterns) =>
        Enumerable
            .Range(0, graph.Count)
            .Where(k => graph.Functions[k] != NodeFunction.Identity && !patterns.Of(k).IsEmpty);

    private static int[] BandOf(IEnumerable<int> nodes, StatePatterns patterns, int[] leastLastRows)
    {
        int[] lastRows = [.. leastLastRows];
        foreach (int node in nodes)
        {
            ReadOnlySpan<int> states = patterns.Of(node);
            lastRows[states[0]] = Math.Max(lastRows[states[0]], states[^1]);
        }

        return lastRows;
    }
}
