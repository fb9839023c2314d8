namespace Forage.Models.Numerics;

/// <summary>
/// The Laplace approximation to the negative log-likelihood of the parameters, with the d states integrated out:
/// L(θ) = J(û, θ) + ½·ln det H − (d/2)·ln 2π. Here û minimises J, and H is its exact Hessian there (Skaug and Fournier
/// 2006). One instance serves one thread.
/// </summary>
internal sealed class LaplaceObjective
{
    private readonly StateDerivatives derivatives;
    private readonly ModeSearch search;
    private readonly LaplaceGradient gradientPasses;

    /// <summary>The states from which each search for the mode starts.</summary>
    private readonly double[] start;

    public LaplaceObjective(JointObjective joint, ReadOnlySpan<double> startStates)
    {
        Joint = joint;
        Values = new NodeValues(joint.Graph);
        derivatives = new StateDerivatives(joint.Graph, joint.Patterns, Values);
        search = new ModeSearch(joint, Values, derivatives);
        gradientPasses = new LaplaceGradient(joint, Values, derivatives);
        Covariance = new BandMatrix(joint.Shape.LastRows);
        Inputs = new double[joint.Graph.Inputs];
        start = [.. startStates];
    }

    /// <summary>It may be changed for one with other terms over the same graph.</summary>
    public JointObjective Joint { get; set; }

    /// <summary>The last û, followed by its θ.</summary>
    public double[] Inputs { get; }

    /// <summary>The graph at those inputs.</summary>
    public NodeValues Values { get; }

    /// <summary>The factors of H there.</summary>
    public StateHessian Factor => search.Factor;

    /// <summary>The band of H⁻¹, which is set with the gradient.</summary>
    public BandMatrix Covariance { get; }

    /// <summary>What integrating the states out adds to J: ½·ln det H − (d/2)·ln 2π.</summary>
    public double Correction => (Factor.LogDeterminant - (start.Length * Math.Log(2 * Math.PI))) / 2;

    /// <summary>L; infinite if no mode was found, so that a search for θ steps back.</summary>
    public double ValueAt(ReadOnlySpan<double> parameters)
    {
        start.CopyTo(Inputs, 0);
        parameters.CopyTo(Inputs.AsSpan(start.Length));
        if (!search.Find(Joint.InnerTerms, Inputs))
        {
            return double.PositiveInfinity;
        }

        return Values.Total(Joint.Terms) + Correction;
    }

    /// <summary>The gradient of L at the last parameters, where L must have been finite.</summary>
    public double[] Gradient()
    {
        double[] gradient = new double[Joint.Graph.Parameters];
        Factor.InvertInto(Covariance);
        gradientPasses.Fill(Joint.Terms, Factor, Covariance, gradient);
        return gradient;
    }

    /// <summary>The factors of H at the last mode as one band, from which states can be drawn.</summary>
    public BandMatrix WholeFactor()
    {
        HessianShape shape = Joint.WholeShape();
        var hessian = new BandMatrix(shape.LastRows);
        derivatives.FillHessian(hessian, shape);
        return hessian.Factor() ? hessian : throw new InvalidOperationException("The states are at no mode.");
    }

    /// <summary>Later searches for the mode start from the last one.</summary>
    public void KeepMode() => Inputs.AsSpan(0, start.Length).CopyTo(start);

    /// <summary>The next search goes on from where another instance stands, whatever this one did before.</summary>
    public void ContinueFrom(LaplaceObjective other)
    {
        other.Inputs.AsSpan(0, start.Length).CopyTo(start);
        search.ContinueFrom(other.search);
    }
}
