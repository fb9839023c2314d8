namespace Forage.Models.Numerics;

/// <summary>Decides when <see cref="LeastSquares"/> stops. It is asked before and after every step.</summary>
internal abstract class StoppingRule
{
    /// <summary>Whether the next step is too small for the sum of squares to judge, and so is taken on trust.</summary>
    public virtual bool TrustsNextStep => false;

    /// <summary>Judges the point x. A rule must stop the fit if the equations there are flat or not finite.</summary>
    public abstract LeastSquaresStatus BeforeStep(int iteration, double[] x, NormalEquations equations);

    /// <summary>Judges a step by the sums of squares before and after it.</summary>
    public virtual LeastSquaresStatus AfterStep(int iteration, double before, double after) =>
        LeastSquaresStatus.Running;
}
