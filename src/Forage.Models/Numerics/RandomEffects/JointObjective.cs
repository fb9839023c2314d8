namespace Forage.Models.Numerics;

/// <summary>
/// J(u, θ): the negative log of the joint density of a model's data and its states, as a sum over nodes. It never
/// changes, so threads may share it.
/// </summary>
internal sealed record JointObjective(NodeGraph Graph, StatePatterns Patterns, HessianShape Shape, NodeSum Terms)
{
    /// <summary>The sum whose minimum and Hessian by the states are taken. As a rule it is J itself.</summary>
    public NodeSum InnerTerms { get; init; } = Terms;

    /// <param name="recorder">The equations.</param>
    /// <param name="terms">The terms of J.</param>
    /// <param name="innerOnly">Further terms that shape the mode and its Hessian, but are no part of J.</param>
    /// <param name="guards">Quantities that add nothing to J, but must be finite for it to be.</param>
    /// <param name="lastRows">
    /// For each state, the last state with which its covariance is wanted, even if no term joins the two.
    /// </param>
    public static JointObjective Of(
        NodeRecorder recorder,
        Formula[] terms,
        Formula[] innerOnly,
        Formula[] guards,
        int[] lastRows
    )
    {
        Formula[] innerTerms = [.. terms, .. innerOnly];
        var graph = new NodeGraph(recorder, [.. innerTerms, .. guards]);
        var patterns = new StatePatterns(graph);
        HessianShape shape = HessianShape.Cheapest(graph, patterns, lastRows);
        return new JointObjective(graph, patterns, shape, graph.SumOf(terms)) { InnerTerms = graph.SumOf(innerTerms) };
    }

    /// <summary>The shape of a band that holds the whole Hessian by the states, with no node apart.</summary>
    public HessianShape WholeShape() => HessianShape.Whole(Graph, Patterns, Shape.LastRows);
}
