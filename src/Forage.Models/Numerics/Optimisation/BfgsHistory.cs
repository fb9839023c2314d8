namespace Forage.Models.Numerics;

/// <summary>
/// The last steps of a search, with the change of the gradient over each. Limited-memory BFGS uses them to correct a
/// first guess at the inverse Hessian (Nocedal 1980).
/// </summary>
internal sealed class BfgsHistory
{
    private const int Capacity = 20;

    /// <summary>With nothing known of the curvature, no parameter is moved further than this.</summary>
    private const double FirstStep = 0.1;

    private readonly List<Secant> secants = [];

    public bool IsEmpty => secants.Count == 0;

    public void Clear() => secants.Clear();

    /// <summary>Keeps a step, if the function curved upwards along it.</summary>
    public void Add(double[] step, double[] gradientBefore, double[] gradientAfter)
    {
        double[] change = new double[step.Length];
        for (int i = 0; i < change.Length; i++)
        {
            // A parameter that a bound held in place tells nothing of the curvature among the others.
            change[i] = step[i] == 0 ? 0 : gradientAfter[i] - gradientBefore[i];
        }

        double curvature = Vectors.Dot(step, change);
        if (curvature > 0)
        {
            secants.Add(new Secant(step, change, 1 / curvature));
        }

        if (secants.Count > Capacity)
        {
            secants.RemoveAt(0);
        }
    }

    /// <summary>Multiplies a direction by the estimate of the inverse Hessian, by the two-loop recursion.</summary>
    /// <param name="direction">The steepest descent, which is replaced by the step to take.</param>
    /// <param name="firstGuess">The Hessian to start from; null for a multiple of the identity.</param>
    /// <param name="largestGradient">The size of the direction's largest element.</param>
    public void ApplyInverseHessian(double[] direction, Curvature? firstGuess, double largestGradient)
    {
        double[] alphas = new double[secants.Count];
        for (int k = secants.Count - 1; k >= 0; k--)
        {
            Secant secant = secants[k];
            alphas[k] = secant.InverseCurvature * Vectors.Dot(secant.Step, direction);
            Vectors.AddScaled(direction, -alphas[k], secant.GradientChange);
        }

        if (firstGuess is null)
        {
            // Adding (scale − 1) times the direction to itself multiplies it by the scale.
            Vectors.AddScaled(direction, IdentityScale(largestGradient) - 1, direction);
        }
        else
        {
            firstGuess.Solve(direction);
        }

        for (int k = 0; k < secants.Count; k++)
        {
            Secant secant = secants[k];
            double beta = secant.InverseCurvature * Vectors.Dot(secant.GradientChange, direction);
            Vectors.AddScaled(direction, alphas[k] - beta, secant.Step);
        }
    }

    /// <summary>s·y ÷ y·y for the last step s and its change of gradient y.</summary>
    private double IdentityScale(double largestGradient)
    {
        if (IsEmpty)
        {
            return FirstStep / largestGradient;
        }

        Secant last = secants[^1];
        return 1 / (last.InverseCurvature * Vectors.Dot(last.GradientChange, last.GradientChange));
    }

    /// <summary>A step s, the change y of the gradient over it, and 1 ÷ s·y.</summary>
    private readonly record struct Secant(double[] Step, double[] GradientChange, double InverseCurvature);
}
