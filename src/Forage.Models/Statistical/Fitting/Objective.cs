using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>
/// The statistical model as one finished tape: its objective, and the results that follow from the same parameters.
/// </summary>
internal sealed class Objective
{
    private readonly Instruction[] objectiveProgram;
    private readonly Instruction[] wholeProgram;

    public Objective(StatisticalInput input)
    {
        Population = new Population(input);
        Likelihood = new Likelihood(Population);
        Derived = DerivedQuantities.Record(Population);
        objectiveProgram = Population.Tape.Needed(Likelihood.Values);
        wholeProgram = Population.Tape.Everything();
    }

    public Population Population { get; }

    public Likelihood Likelihood { get; }

    /// <summary>In millions, thousand tonnes and per year.</summary>
    public Predicted<DerivedQuantity> Derived { get; }

    public IReadOnlyList<Parameter> Parameters => Population.Parameters.All;

    /// <summary>The objective with its gradient, for one thread.</summary>
    public Differentiable Function()
    {
        var playback = new Playback(Population.Tape);
        return (x, gradient) => Evaluate(playback, x, gradient);
    }

    /// <summary>Every variable at some parameters.</summary>
    public Playback At(double[] x)
    {
        var playback = new Playback(Population.Tape);
        playback.Forward(wholeProgram, x);
        return playback;
    }

    private double Evaluate(Playback playback, ReadOnlySpan<double> x, Span<double> gradient)
    {
        playback.Forward(objectiveProgram, x);
        playback.Backward(objectiveProgram, Likelihood.Values, gradient);
        double sum = 0;
        foreach (double component in playback[Likelihood.Values])
        {
            sum += component;
        }

        return sum;
    }
}
