using System.Runtime.CompilerServices;

namespace Forage.Models.Numerics;

/// <summary>A graph worked out at one point: the forward and the reverse pass. It serves one thread.</summary>
internal sealed class NodeValues
{
    private readonly NodeGraph graph;

    public NodeValues(NodeGraph graph)
    {
        this.graph = graph;
        Nodes = new Expansion[graph.Count];
        Coefficients = Array.ConvertAll(graph.Links, link => link.Coefficient);
        Adjoints = new double[graph.Count];
    }

    /// <summary>y = g(x) of each node, with g′, g″ and g‴.</summary>
    public Expansion[] Nodes { get; }

    /// <summary>a of each link, with any factor multiplied in.</summary>
    public double[] Coefficients { get; }

    /// <summary>ȳ: the derivative of a sum by each node's value. Those of the inputs are its gradient.</summary>
    public double[] Adjoints { get; }

    /// <summary>The value of one of the formulas that the graph was made for.</summary>
    public double this[Formula formula]
    {
        get
        {
            double sum = formula.Constant;
            foreach (NodeLink recorded in formula.Links)
            {
                NodeLink link = graph.Renumbered(recorded);
                double factor = link.HasFactor ? Nodes[link.Factor].Value : 1;
                sum += link.Coefficient * factor * Nodes[link.Source].Value;
            }

            return sum;
        }
    }

    /// <summary>Works out every node from the states, which are followed by the parameters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<double> inputs)
    {
        Expansion[] nodes = Nodes;
        NodeLink[] links = graph.Links;
        int[] firstLink = graph.FirstLink;
        double[] a = Coefficients;
        for (int k = 0; k < inputs.Length; k++)
        {
            nodes[k] = new Expansion(inputs[k], First: 1, Second: 0, Third: 0);
        }

        for (int k = inputs.Length; k < nodes.Length; k++)
        {
            double x = graph.Constants[k];
            for (int e = firstLink[k]; e < firstLink[k + 1]; e++)
            {
                NodeLink link = links[e];
                if (link.HasFactor)
                {
                    a[e] = link.Coefficient * nodes[link.Factor].Value;
                }

                x += a[e] * nodes[link.Source].Value;
            }

            nodes[k] = Expansion.Of(graph.Functions[k], x);
        }
    }

    /// <summary>It is not finite if any node is not, whatever that node's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Total(NodeSum sum)
    {
        double[] weights = sum.Weights;
        double total = sum.Constant;
        for (int k = 0; k < weights.Length; k++)
        {
            total += weights[k] * Nodes[k].Value;
        }

        return total;
    }

    /// <summary>Sets <see cref="Adjoints"/> for a sum, from the last node to the first.</summary>
    public void Reverse(NodeSum sum)
    {
        sum.Weights.CopyTo(Adjoints, 0);
        PassBack(Adjoints, argumentAdjoints: []);
    }

    /// <summary>x̄ = g′·ȳ for each node, and then ȳ += a·x̄ for each node in its argument.</summary>
    /// <param name="adjoints">The direct part of each ȳ, to which the rest is added.</param>
    /// <param name="argumentAdjoints">The direct part of each x̄; empty if there is none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PassBack(double[] adjoints, ReadOnlySpan<double> argumentAdjoints)
    {
        Expansion[] nodes = Nodes;
        NodeLink[] links = graph.Links;
        int[] firstLink = graph.FirstLink;
        double[] a = Coefficients;
        for (int k = nodes.Length - 1; k >= graph.Inputs; k--)
        {
            double direct = argumentAdjoints.IsEmpty ? 0 : argumentAdjoints[k];
            double argumentAdjoint = (nodes[k].First * adjoints[k]) + direct;
            for (int e = firstLink[k]; e < firstLink[k + 1]; e++)
            {
                NodeLink link = links[e];
                adjoints[link.Source] += a[e] * argumentAdjoint;
                if (link.HasFactor)
                {
                    adjoints[link.Factor] += link.Coefficient * nodes[link.Source].Value * argumentAdjoint;
                }
            }
        }
    }
}
