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

    /// <summary>
    /// The exact Hessian of a sum by the states, H = Σ ȳ·g″·X·Xᵀ, after its reverse pass. The wide nodes of the shape
    /// are left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillHessian(BandMatrix hessian, HessianShape shape)
    {
        hessian.Clear();
        bool hasWideNodes = shape.WideNodes.Length > 0;
        for (int k = graph.Inputs; k < graph.Count; k++)
        {
            double curvature = CurvatureOf(k);
            if (curvature != 0 && !(hasWideNodes && shape.IsWide(k)))
            {
                AddOuterProduct(k, curvature, hessian);
            }
        }
    }

    /// <summary>Sets √|ȳ·g″|·X of one node over all the states, and returns the sign of ȳ·g″ as 1 or −1.</summary>
    public double FillRootOfCurvature(int node, Span<double> byState)
    {
        double curvature = CurvatureOf(node);
        Spread(node, Math.Sqrt(Math.Abs(curvature)), byState);
        return curvature < 0 ? -1 : 1;
    }

    /// <summary>As <see cref="TimesCovariance"/>, for a node whose states lie beyond the band of Σ.</summary>
    public double TimesInverse(int node, StateHessian hessian, Span<double> product)
    {
        double[] byState = new double[graph.States];
        Spread(node, scale: 1, byState);
        hessian.Solve(byState);
        ReadOnlySpan<int> states = patterns.Of(node);
        for (int i = 0; i < states.Length; i++)
        {
            product[i] = byState[states[i]];
        }

        return ShortVectors.Dot(product[..states.Length], X.AsSpan(patterns.First[node]));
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CurvatureOf(int node) => values.Adjoints[node] * values.Nodes[node].Second;

    /// <summary>Writes scale·X of a node over all the states.</summary>
    private void Spread(int node, double scale, Span<double> byState)
    {
        byState.Clear();
        for (int place = patterns.First[node]; place < patterns.First[node + 1]; place++)
        {
            byState[patterns.States[place]] = scale * X[place];
        }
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
