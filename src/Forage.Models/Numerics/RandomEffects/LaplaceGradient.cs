using System.Runtime.CompilerServices;

namespace Forage.Models.Numerics;

/// <summary>
/// The exact gradient of the Laplace objective, in a few passes over the nodes. With Σ = H⁻¹ held fixed,
/// w = ½·tr(Σ·H) has the derivatives of ½·ln det H. Since dû/dθ = −H⁻¹·J_uθ, the gradient is that of J + w − vᵀ·J_u by
/// θ, with v = H⁻¹·(J_u + w_u) held fixed too. So it takes one solve, whatever the number of parameters (Kristensen et
/// al. 2016).
/// </summary>
/// <remarks>
/// To second order, w − vᵀ·J_u is how far the mean of J moves if the states get the mean −v and the covariance Σ. That
/// shift is carried forward node by node, and the reverse pass differentiates it.
/// </remarks>
internal sealed class LaplaceGradient
{
    private readonly NodeGraph graph;
    private readonly StatePatterns patterns;
    private readonly HessianShape shape;
    private readonly NodeValues values;
    private readonly StateDerivatives derivatives;

    /// <summary>The derivatives of w by each node's X, laid out as the patterns are.</summary>
    private readonly double[] slopeAdjoints;

    /// <summary>V = Xᵀ·Σ·X, the variance of each argument.</summary>
    private readonly double[] variances;

    // The derivatives of w by each node's argument, and by each factor's value, that come through V and X.
    private readonly double[] directArgumentAdjoints;
    private readonly double[] directFactorAdjoints;

    /// <summary>ℓ, the shift in the mean of each node's value.</summary>
    private readonly double[] shifts;

    private readonly double[] argumentAdjoints;
    private readonly double[] adjoints;
    private readonly double[] workspace;

    public LaplaceGradient(JointObjective joint, NodeValues values, StateDerivatives derivatives)
    {
        graph = joint.Graph;
        patterns = joint.Patterns;
        shape = joint.Shape;
        this.values = values;
        this.derivatives = derivatives;
        slopeAdjoints = new double[patterns.States.Length];
        variances = new double[graph.Count];
        directArgumentAdjoints = new double[graph.Count];
        directFactorAdjoints = new double[graph.Count];
        shifts = new double[graph.Count];
        argumentAdjoints = new double[graph.Count];
        adjoints = new double[graph.Count];
        workspace = new double[graph.States];
    }

    /// <summary>The graph must stand at the mode, with its reverse pass and its derivatives by the states.</summary>
    /// <param name="terms">J.</param>
    /// <param name="factor">The factors of H.</param>
    /// <param name="covariance">The band of Σ.</param>
    /// <param name="gradient">Is filled in, by parameter.</param>
    public void Fill(NodeSum terms, StateHessian factor, BandMatrix covariance, Span<double> gradient)
    {
        DifferentiateVariances(factor, covariance);

        Span<double> v = workspace;
        v.Clear();
        DifferentiateShiftedMean(terms, v);

        adjoints.AsSpan(0, graph.States).CopyTo(v);
        factor.Solve(v);
        DifferentiateShiftedMean(terms, v);
        adjoints.AsSpan(graph.States, graph.Parameters).CopyTo(gradient);
    }

    /// <summary>Passes w = ½·Σ ȳ·g″·V back through V = Xᵀ·Σ·X, and through X = Σ a·g′·X.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DifferentiateVariances(StateHessian factor, BandMatrix covariance)
    {
        Array.Clear(slopeAdjoints);
        Array.Clear(directFactorAdjoints);
        bool hasWideNodes = shape.WideNodes.Length > 0;
        for (int k = graph.Count - 1; k >= graph.Inputs; k--)
        {
            if (graph.Functions[k] != NodeFunction.Identity)
            {
                variances[k] =
                    hasWideNodes && shape.IsWide(k)
                        ? derivatives.TimesInverse(k, factor, workspace)
                        : derivatives.TimesCovariance(k, covariance, workspace);
                DifferentiateFunction(k, covarianceTimesX: workspace);
            }

            DifferentiateSum(k);
        }
    }

    /// <summary>Turns the derivatives of w by a node's g′·X into those by its X.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DifferentiateFunction(int k, ReadOnlySpan<double> covarianceTimesX)
    {
        int first = patterns.First[k];
        Span<double> adjoint = slopeAdjoints.AsSpan(first, patterns.First[k + 1] - first);
        Expansion g = values.Nodes[k];
        double weight = values.Adjoints[k];

        double throughSlope = g.Second * ShortVectors.Dot(adjoint, derivatives.X.AsSpan(first));
        directArgumentAdjoints[k] = (weight * g.Third * variances[k] / 2) + throughSlope;

        double curvature = weight * g.Second;
        for (int i = 0; i < adjoint.Length; i++)
        {
            adjoint[i] = (g.First * adjoint[i]) + (curvature * covarianceTimesX[i]);
        }
    }

    /// <summary>Hands the derivatives of w by a node's X on to the nodes and the factors in its argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DifferentiateSum(int k)
    {
        for (int s = patterns.FirstSegment[k]; s < patterns.FirstSegment[k + 1]; s++)
        {
            PatternSegment segment = patterns.Segments[s];
            NodeLink link = graph.Links[segment.Link];
            ReadOnlySpan<double> adjoint = slopeAdjoints.AsSpan(segment.To, segment.Length);
            Span<double> ofSource = slopeAdjoints.AsSpan(segment.From, segment.Length);
            ShortVectors.AddScaled(ofSource, values.Coefficients[segment.Link], adjoint);
            if (link.HasFactor)
            {
                double along = ShortVectors.Dot(adjoint, derivatives.X.AsSpan(segment.From));
                directFactorAdjoints[link.Factor] += link.Coefficient * values.Nodes[link.Source].First * along;
            }
        }
    }

    /// <summary>
    /// Leaves the derivatives of J + w − vᵀ·J_u at the inputs. Going forward, an argument shifts by μ = Σ a·ℓ, and a
    /// value by ℓ = ½·g″·V + g′·μ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DifferentiateShiftedMean(NodeSum terms, ReadOnlySpan<double> v)
    {
        terms.Weights.CopyTo(adjoints, 0);
        ShortVectors.AddScaled(adjoints, 1, directFactorAdjoints);
        for (int i = 0; i < v.Length; i++)
        {
            shifts[i] = -v[i];
        }

        NodeLink[] links = graph.Links;
        for (int k = graph.Inputs; k < graph.Count; k++)
        {
            Expansion g = values.Nodes[k];
            double weight = values.Adjoints[k];
            double argumentShift = 0;
            for (int e = graph.FirstLink[k]; e < graph.FirstLink[k + 1]; e++)
            {
                NodeLink link = links[e];
                argumentShift += values.Coefficients[e] * shifts[link.Source];
                if (link.HasFactor)
                {
                    adjoints[link.Factor] += weight * g.First * link.Coefficient * shifts[link.Source];
                }
            }

            shifts[k] = (g.Second * variances[k] / 2) + (g.First * argumentShift);
            argumentAdjoints[k] = directArgumentAdjoints[k] + (weight * g.Second * argumentShift);
        }

        values.PassBack(adjoints, argumentAdjoints);
    }
}
