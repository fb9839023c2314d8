using Forage.Models.Numerics;

namespace Forage.Models.StateSpace;

/// <summary>
/// The states and parameters of stocks that are fitted together, as the formulas that equations start from.
/// </summary>
internal sealed class Unknowns
{
    private readonly Dictionary<(int Position, int Sign), Formula> exponentials = [];

    /// <param name="input">The stocks.</param>
    /// <param name="furtherInputs">How many more inputs the objective is to be differentiated by.</param>
    public Unknowns(StateSpaceInput input, int furtherInputs)
    {
        Layout = new StateLayout(input);
        Parameters = new StateSpaceParameters(input);
        Recorder = new NodeRecorder(Layout.Count, Parameters.All.Count + furtherInputs);
    }

    public StateLayout Layout { get; }

    public StateSpaceParameters Parameters { get; }

    public NodeRecorder Recorder { get; }

    /// <summary>0 where no parameter is named.</summary>
    public Formula Parameter(string owner, string? name) =>
        name is null ? 0 : Recorder.Parameter(Parameters.PositionOf(owner, name));

    /// <summary>e to the power of a parameter; 1 where none is named.</summary>
    public Formula Exp(string owner, string? name) => Exponential(owner, name, sign: 1);

    /// <summary>1 ÷ <see cref="Exp"/>.</summary>
    public Formula InverseExp(string owner, string? name) => Exponential(owner, name, sign: -1);

    /// <summary>One of the inputs that follow the parameters.</summary>
    public Formula FurtherInput(int position) => Recorder.Parameter(Parameters.All.Count + position);

    /// <summary>It is recorded once, however many terms use it.</summary>
    private Formula Exponential(string owner, string? name, int sign)
    {
        if (name is null)
        {
            return 1;
        }

        int position = Parameters.PositionOf(owner, name);
        if (!exponentials.TryGetValue((position, sign), out Formula? exponential))
        {
            exponential = Formula.Exp(sign * Recorder.Parameter(position));
            exponentials.Add((position, sign), exponential);
        }

        return exponential;
    }
}
