namespace Forage.Models.Numerics;

/// <summary>A sum over the nodes of a graph: a constant, plus each node's value times its weight.</summary>
internal sealed record NodeSum(double Constant, double[] Weights);

/// <summary>
/// The recorded nodes that some formulas need, laid out in flat arrays. It never changes, so threads may share it.
/// </summary>
internal sealed class NodeGraph
{
    /// <summary>The number that each recorded node has here.</summary>
    private readonly int[] positions;

    public NodeGraph(NodeRecorder recorder, IEnumerable<Formula> needed)
        : this(recorder, recorder.NodesBehind(needed)) { }

    /// <summary>Every node that has been recorded so far.</summary>
    public NodeGraph(NodeRecorder recorder)
        : this(recorder, Enumerable.Repeat(true, recorder.Count).ToArray()) { }

    private NodeGraph(NodeRecorder recorder, bool[] isNeeded)
    {
        int[] kept = [.. Enumerable.Range(0, recorder.Count).Where(node => isNeeded[node])];
        positions = new int[recorder.Count];
        Array.Fill(positions, int.MinValue);
        for (int k = 0; k < kept.Length; k++)
        {
            positions[kept[k]] = k;
        }

        States = recorder.States;
        Inputs = recorder.Inputs;
        Functions = new NodeFunction[kept.Length];
        Constants = new double[kept.Length];
        FirstLink = new int[kept.Length + 1];
        List<NodeLink> links = [];
        for (int k = Inputs; k < kept.Length; k++)
        {
            Formula argument = recorder.ArgumentOf(kept[k]);
            Functions[k] = recorder.FunctionOf(kept[k]);
            Constants[k] = argument.Constant;
            foreach (NodeLink link in argument.Links)
            {
                links.Add(Renumbered(link));
            }

            FirstLink[k + 1] = links.Count;
        }

        Links = [.. links];
    }

    public int States { get; }

    /// <summary>The states and the parameters together.</summary>
    public int Inputs { get; }

    public int Parameters => Inputs - States;

    public int Count => Functions.Length;

    /// <summary>g, by node.</summary>
    public NodeFunction[] Functions { get; }

    /// <summary>c, by node.</summary>
    public double[] Constants { get; }

    /// <summary>Where the links of each node begin. They end where those of the next do.</summary>
    public int[] FirstLink { get; }

    public NodeLink[] Links { get; }

    /// <summary>A link of a formula that the graph was made for, with the numbers that its nodes have here.</summary>
    public NodeLink Renumbered(NodeLink link)
    {
        int factor = link.HasFactor ? positions[link.Factor] : NodeLink.NoFactor;
        return new NodeLink(positions[link.Source], link.Coefficient, factor);
    }

    /// <summary>The sum of some of those formulas. None may be a product that has not been stored.</summary>
    public NodeSum SumOf(IEnumerable<Formula> terms)
    {
        double constant = 0;
        double[] weights = new double[Count];
        foreach (Formula term in terms)
        {
            constant += term.Constant;
            foreach (NodeLink link in term.Links)
            {
                if (link.HasFactor)
                {
                    throw new ArgumentException("A product must be stored before it is summed.", nameof(terms));
                }

                weights[positions[link.Source]] += link.Coefficient;
            }
        }

        return new NodeSum(constant, weights);
    }
}
