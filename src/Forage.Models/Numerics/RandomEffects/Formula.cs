namespace Forage.Models.Numerics;

/// <summary>One part of a sum: a number times the value of a node, and perhaps times that of a second.</summary>
/// <param name="Source">The node.</param>
/// <param name="Coefficient">The number.</param>
/// <param name="Factor">The second node, which depends on parameters alone; <see cref="NoFactor"/> for none.</param>
internal readonly record struct NodeLink(int Source, double Coefficient, int Factor = NodeLink.NoFactor)
{
    public const int NoFactor = -1;

    public bool HasFactor => Factor != NoFactor;
}

/// <summary>
/// A quantity in a model with random effects. Arithmetic on formulas records the model's equations in a
/// <see cref="NodeRecorder"/>, from which every derivative follows. A formula is a constant plus a sum of nodes, so
/// adding and scaling record nothing.
/// </summary>
internal sealed class Formula
{
    /// <summary>Null for a constant.</summary>
    private readonly NodeRecorder? recorder;

    private Formula(NodeRecorder? recorder, double constant, NodeLink[] links, bool dependsOnStates)
    {
        this.recorder = recorder;
        Constant = constant;
        Links = links;
        DependsOnStates = dependsOnStates;
    }

    public double Constant { get; }

    public NodeLink[] Links { get; }

    public bool DependsOnStates { get; }

    public bool IsConstant => Links.Length == 0;

    private bool IsMultipleOfNode => Constant == 0 && Links is [{ HasFactor: false }];

    public static implicit operator Formula(double constant) =>
        new(recorder: null, constant, [], dependsOnStates: false);

    public static Formula operator +(Formula a, Formula b) => Sum([a, b]);

    public static Formula operator -(Formula a, Formula b) => a + (-b);

    public static Formula operator -(Formula a) => a.Scaled(-1);

    public static Formula operator /(Formula a, double b) => a.Scaled(1 / b);

    public static Formula operator *(Formula a, Formula b)
    {
        if (a.IsConstant)
        {
            return b.Scaled(a.Constant);
        }

        if (b.IsConstant)
        {
            return a.Scaled(b.Constant);
        }

        if (!a.DependsOnStates)
        {
            return b.TimesParameters(a);
        }

        if (!b.DependsOnStates)
        {
            return a.TimesParameters(b);
        }

        // A node has one argument, so this product goes through squares: a·b = ((a + b)² − (a − b)²)/4.
        return (HalfSquare(a + b) - HalfSquare(a - b)) / 2;
    }

    /// <summary>The value of one node.</summary>
    public static Formula OfNode(NodeRecorder recorder, int node, bool dependsOnStates) =>
        new(recorder, constant: 0, [new NodeLink(node, Coefficient: 1)], dependsOnStates);

    public static Formula Sum(IEnumerable<Formula> terms)
    {
        NodeRecorder? recorder = null;
        double constant = 0;
        List<NodeLink> links = [];
        bool dependsOnStates = false;
        foreach (Formula term in terms)
        {
            recorder ??= term.recorder;
            constant += term.Constant;
            links.AddRange(term.Links);
            dependsOnStates |= term.DependsOnStates;
        }

        return new Formula(recorder, constant, [.. links], dependsOnStates);
    }

    public static Formula Exp(Formula x) => x.Through(NodeFunction.Exp);

    public static Formula Log(Formula x) => x.Through(NodeFunction.Log);

    public static Formula Tanh(Formula x) => x.Through(NodeFunction.Tanh);

    /// <inheritdoc cref="NodeFunction.HalfSquare"/>
    public static Formula HalfSquare(Formula x) => x.Through(NodeFunction.HalfSquare);

    /// <inheritdoc cref="NodeFunction.LogOnePlusExp"/>
    public static Formula LogOnePlusExp(Formula x) => x.Through(NodeFunction.LogOnePlusExp);

    /// <inheritdoc cref="NodeFunction.LogMeanSurvival"/>
    public static Formula LogMeanSurvival(Formula z) => z.Through(NodeFunction.LogMeanSurvival);

    /// <summary>ln(eᵃ + eᵇ).</summary>
    public static Formula LogOfSum(Formula a, Formula b) => a + LogOnePlusExp(b - a);

    /// <summary>The same value as a node of its own, so that a long sum that is used often is added up once.</summary>
    public Formula Stored() => IsMultipleOfNode ? this : Through(NodeFunction.Identity);

    private Formula Through(NodeFunction function)
    {
        if (recorder is null)
        {
            return Expansion.Of(function, Constant).Value;
        }

        return OfNode(recorder, recorder.Add(function, this), DependsOnStates);
    }

    /// <summary>A multiple of 0 is the constant 0, so that it joins no states.</summary>
    private Formula Scaled(double scale)
    {
        if (scale == 0)
        {
            return 0;
        }

        NodeLink[] links = Array.ConvertAll(Links, link => link with { Coefficient = scale * link.Coefficient });
        return new Formula(recorder, scale * Constant, links, DependsOnStates);
    }

    /// <summary>A product with what depends on parameters alone is still linear in the states.</summary>
    private Formula TimesParameters(Formula multiplier)
    {
        Formula plain = Array.Exists(Links, link => link.HasFactor) ? Stored() : this;
        NodeLink factor = multiplier.Stored().Links[0];
        List<NodeLink> links = [];
        foreach (NodeLink link in plain.Links)
        {
            links.Add(new NodeLink(link.Source, link.Coefficient * factor.Coefficient, factor.Source));
        }

        if (plain.Constant != 0)
        {
            links.Add(new NodeLink(factor.Source, plain.Constant * factor.Coefficient));
        }

        return new Formula(recorder, constant: 0, [.. links], DependsOnStates);
    }
}
