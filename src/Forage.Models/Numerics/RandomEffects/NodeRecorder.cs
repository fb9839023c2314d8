namespace Forage.Models.Numerics;

/// <summary>
/// The equations of a model with random effects, as a list of nodes. The first are the inputs: the states u, and then
/// the fixed parameters θ. Each later one is a function of a sum of earlier ones: y = g(x), with x = c + Σ a·y.
/// </summary>
internal sealed class NodeRecorder(int states, int parameters)
{
    private readonly List<(NodeFunction Function, Formula Argument)> nodes = [];

    public int States => states;

    public int Inputs => states + parameters;

    public int Count => Inputs + nodes.Count;

    public Formula State(int position) => Formula.OfNode(this, position, dependsOnStates: true);

    public Formula Parameter(int position) => Formula.OfNode(this, states + position, dependsOnStates: false);

    /// <summary>Returns the number of the new node.</summary>
    public int Add(NodeFunction function, Formula argument)
    {
        nodes.Add((function, argument));
        return Count - 1;
    }

    public NodeFunction FunctionOf(int node) => nodes[node - Inputs].Function;

    public Formula ArgumentOf(int node) => nodes[node - Inputs].Argument;

    /// <summary>For each node, whether it is an input or some of the formulas depend on it.</summary>
    public bool[] NodesBehind(IEnumerable<Formula> formulas)
    {
        bool[] isNeeded = new bool[Count];
        isNeeded.AsSpan(0, Inputs).Fill(true);
        foreach (Formula formula in formulas)
        {
            Mark(formula, isNeeded);
        }

        for (int node = Count - 1; node >= Inputs; node--)
        {
            if (isNeeded[node])
            {
                Mark(ArgumentOf(node), isNeeded);
            }
        }

        return isNeeded;
    }

    private static void Mark(Formula formula, bool[] isNeeded)
    {
        foreach (NodeLink link in formula.Links)
        {
            isNeeded[link.Source] = true;
            if (link.HasFactor)
            {
                isNeeded[link.Factor] = true;
            }
        }
    }
}
