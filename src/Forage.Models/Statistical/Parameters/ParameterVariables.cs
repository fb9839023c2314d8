using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>The parameters as the input of a new tape, from which each process picks its own.</summary>
internal sealed class ParameterVariables
{
    private readonly ParameterSet parameters;

    public ParameterVariables(ParameterSet parameters)
    {
        this.parameters = parameters;
        Values = new Tape(parameters.All.Count).Input;
        Exponentials = Exp(Values);
    }

    public IReadOnlyList<Parameter> All => parameters.All;

    /// <summary>The parameters as the search sees them, which for most is as logarithms.</summary>
    public Variable Values { get; }

    /// <summary>e to the power of each parameter: the natural value of one that is a logarithm.</summary>
    public Variable Exponentials { get; }

    /// <inheritdoc cref="ParameterSet.PositionOf"/>
    public int PositionOf(string owner, string name) => parameters.PositionOf(owner, name);
}
