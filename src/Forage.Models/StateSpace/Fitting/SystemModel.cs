using Forage.Models.Numerics;
using Forage.Models.Statistical;

namespace Forage.Models.StateSpace;

/// <summary>
/// The recorded model of stocks that are fitted together, ready to be fitted or worked out at any point.
/// </summary>
internal sealed class SystemModel
{
    /// <summary>Every node of the model, also those that only the results need.</summary>
    private readonly NodeGraph wholeGraph;

    public SystemModel(StateSpaceInput input)
    {
        Equations = new StateSpaceEquations(input);
        Reported = ReportedQuantities.Record(Equations);
        NodeRecorder recorder = Equations.Unknowns.Recorder;

        var start = new ColdStart(Equations, new NodeGraph(recorder));
        StartStates = start.States;
        Parameters = start.Parameters();
        Bounds = new ParameterBox(
            Array.ConvertAll(Parameters, parameter => parameter.Lower),
            Array.ConvertAll(Parameters, parameter => parameter.Upper)
        );

        Parts = [.. Equations.Processes, .. Equations.DataParts(), .. Equations.RecordPriors(Parameters)];
        Joint = Equations.Objective(Parts.Select(part => part.Value));
        wholeGraph = new NodeGraph(recorder);
    }

    public StateSpaceEquations Equations { get; }

    public StateSpaceInput Input => Equations.Input;

    public IReadOnlyList<(ReportedKey Key, Formula Value)> Reported { get; }

    public double[] StartStates { get; }

    /// <summary>The fixed parameters, with their starts, bounds and priors.</summary>
    public Parameter[] Parameters { get; }

    public ParameterBox Bounds { get; }

    /// <summary>They add up to J.</summary>
    public ObjectivePart[] Parts { get; }

    public JointObjective Joint { get; }

    public ParameterKind KindOf(int parameter) => Equations.Unknowns.Parameters.All[parameter].Kind;

    /// <summary>The whole model at some states, which are followed by the parameters.</summary>
    public NodeValues At(ReadOnlySpan<double> inputs)
    {
        var values = new NodeValues(wholeGraph);
        values.Forward(inputs);
        return values;
    }
}
