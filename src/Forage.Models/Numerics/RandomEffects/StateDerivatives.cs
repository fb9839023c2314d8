using System.Runtime.CompilerServices;

namespace Forage.Models.Numerics;

/// <summary>The derivatives X = ∂x/∂u of every node's argument by the states, at one point.</summary>
internal sealed class StateDerivatives
{
    private readonly NodeGraph graph;
    private readonly StatePatterns patterns;
    private readonly NodeValues values;

    public StateDerivatives(NodeGraph graph, StatePatterns patterns, NodeValues values)
    {
        this.graph = graph;
        this.patterns = patterns;
        this.values = values;
        X = new double[patterns.States.Length];
        X.AsSpan(0, graph.States).Fill(1);
    }

    /// <summary>Laid out as the patterns are.</summary>
    public double[] X { get; }

    /// <summary>X = Σ a·g′·X over the nodes in each argument, after a forward pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update()
    {
        double[] x = X;
        NodeLink[] links = graph.Links;
        Expansion[] nodes = values.Nodes;
        double[] a = values.Coefficients;
        x.AsSpan(graph.States).Clear();
        foreach (PatternSegment segment in patterns.Segments)
        {
            double slope = a[segment.Link] * nodes[links[segment.Link].Source].First;
            ShortVectors.AddScaled(x.AsSpan(segment.To, segment.Length), slope, x.AsSpan(segment.From));
        }
    }

    /// <summary>The exact Hessian of a sum by the states, H = Σ ȳ·g″·X·Xᵀ, after its reverse pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillHessian(BandMatrix hessian)
    {
        hessian.Clear();
        for (int k = graph.Inputs; k < graph.Count; k++)
        {
            double curvature = values.Adjoints[k] * values.Nodes[k].Second;
            if (curvature != 0)
            {
                AddOuterProduct(k, curvature, hessian);
            }
        }
    }

    /// <summary>Sets Σ·X on a node's own pattern, and returns the variance of its argument, Xᵀ·Σ·X.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TimesCovariance(int node, BandMatrix covariance, Span<double> product)
    {
        ReadOnlySpan<int> states = patterns.Of(node);
        ReadOnlySpan<int> runLengths = patterns.RunLengths.AsSpan(patterns.First[node], states.Length);
        ReadOnlySpan<double> x = X.AsSpan(patterns.First[node], states.Length);
        product[..states.Length].Clear();
        double variance = 0;
        for (int i = 0; i < states.Length; i++)
        {
            ReadOnlySpan<double> column = covariance.Column(states[i]);
            double sum = column[0] * x[i];
            for (int j = i + 1; j < states.Length; j += runLengths[j])
            {
                ReadOnlySpan<double> run = column.Slice(states[j] - states[i], runLengths[j]);
                sum += ShortVectors.DotAndAddScaled(run, x[j..], x[i], product[j..]);
            }

            product[i] += sum;
            variance += product[i] * x[i];
        }

        return variance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOuterProduct(int node, double weight, BandMatrix hessian)
    {
        ReadOnlySpan<int> states = patterns.Of(node);
        ReadOnlySpan<int> runLengths = patterns.RunLengths.AsSpan(patterns.First[node], states.Length);
        ReadOnlySpan<double> x = X.AsSpan(patterns.First[node], states.Length);
        for (int i = 0; i < states.Length; i++)
        {
            Span<double> column = hessian.Column(states[i]);
            double scale = weight * x[i];
            for (int j = i; j < states.Length; j += runLengths[j])
            {
                ShortVectors.AddScaled(column.Slice(states[j] - states[i], runLengths[j]), scale, x[j..]);
            }
        }
    }
}
