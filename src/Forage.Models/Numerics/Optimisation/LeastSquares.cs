using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.Numerics;

/// <summary>Fills in the residuals at some parameters.</summary>
internal delegate void ResidualFunction(ReadOnlySpan<double> parameters, Span<double> residuals);

/// <summary>Fills in the residuals at some parameters, and their derivatives, one array for each parameter.</summary>
internal delegate void JacobianFunction(ReadOnlySpan<double> parameters, Span<double> residuals, double[][] jacobian);

/// <summary>The least and the greatest value that each parameter may take.</summary>
internal sealed record ParameterBox(double[] Lower, double[] Upper);

/// <summary>
/// Levenberg-Marquardt least squares for parameters of order 1, such as logarithms, with optional bounds. Each
/// iteration linearises the residuals, and raises the damping until a step lowers their sum of squares.
/// </summary>
/// <remarks>
/// Math.NET's Levenberg-Marquardt minimiser imposes bounds by transforming the parameters, so that a parameter on a
/// bound has no derivative. It also has no limit on the length of a step, and does not tell which parameters the data
/// leave undetermined. The fits here need all three, so they take only their linear algebra from Math.NET.
/// </remarks>
internal sealed class LeastSquares
{
    /// <summary>It is small, so that the first step tried is nearly that of Gauss-Newton.</summary>
    private const double FirstDamping = 1e-4;

    private readonly ResidualFunction function;
    private readonly LeastSquaresSettings settings;
    private readonly ParameterBox? bounds;
    private readonly NormalEquations equations;
    private readonly double[] trial;
    private readonly double[] trialResiduals;
    private double damping;

    public LeastSquares(
        int parameters,
        int observations,
        ResidualFunction function,
        LeastSquaresSettings settings,
        ParameterBox? bounds = null
    )
    {
        this.function = function;
        this.settings = settings;
        this.bounds = bounds;
        equations = new NormalEquations(parameters);
        trial = new double[parameters];
        trialResiduals = new double[observations];
        Residuals = new double[observations];
        Jacobian = new double[parameters][];
        for (int j = 0; j < parameters; j++)
        {
            Jacobian[j] = new double[observations];
        }
    }

    /// <summary>The model's own derivatives; null to find them by differences.</summary>
    public JacobianFunction? Derivatives { get; init; }

    /// <summary>The residuals at the last parameters.</summary>
    public double[] Residuals { get; }

    /// <summary>The derivatives of the residuals, J, with one array for each parameter.</summary>
    public double[][] Jacobian { get; }

    public double SumOfSquares => OrderedSums.SumOfSquares(Residuals);

    /// <summary>Moves <paramref name="x"/> towards a minimum. The function is last called where it ends.</summary>
    /// <param name="x">The start, within any bounds, and then the result.</param>
    /// <param name="rule">Decides when to stop. It serves one fit only.</param>
    /// <param name="cancellation">Stops the fit.</param>
    public LeastSquaresResult Minimise(double[] x, StoppingRule rule, CancellationToken cancellation)
    {
        damping = FirstDamping;
        for (int iteration = 1; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            LeastSquaresStatus status = Iterate(x, iteration, rule);
            if (status != LeastSquaresStatus.Running)
            {
                return new LeastSquaresResult(status, iteration);
            }
        }
    }

    /// <summary>
    /// Sets <see cref="Residuals"/> and <see cref="Jacobian"/> at a point. Unless the model gives the derivatives, they
    /// are central differences, (r(x + h) − r(x − h)) / 2h, which may reach h beyond a bound.
    /// </summary>
    public void Differentiate(double[] x)
    {
        if (Derivatives is not null)
        {
            Derivatives(x, Residuals, Jacobian);
            return;
        }

        double h = settings.DifferenceStep;
        x.CopyTo(trial, 0);
        for (int j = 0; j < x.Length; j++)
        {
            double[] column = Jacobian[j];
            trial[j] = x[j] + h;
            function(trial, column);
            trial[j] = x[j] - h;
            function(trial, trialResiduals);
            trial[j] = x[j];
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = (column[i] - trialResiduals[i]) / (2 * h);
            }
        }

        function(x, Residuals);
    }

    /// <summary>
    /// (JᵀJ)⁻¹ of the last <see cref="Jacobian"/>: the covariance of the parameters per unit of residual variance.
    /// </summary>
    public Matrix<double> UnitCovariance()
    {
        var unbounded = new NormalEquations(Jacobian.Length);
        unbounded.Update(Jacobian, Residuals);
        return unbounded.Inverse();
    }

    private LeastSquaresStatus Iterate(double[] x, int iteration, StoppingRule rule)
    {
        Differentiate(x);
        equations.Update(Jacobian, Residuals);
        if (bounds is not null)
        {
            equations.HoldAtBounds(x, bounds);
        }

        LeastSquaresStatus status = rule.BeforeStep(iteration, x, equations);
        if (status != LeastSquaresStatus.Running)
        {
            return status;
        }

        if (!TryDescend(x, rule.TrustsNextStep))
        {
            function(x, Residuals);
            return LeastSquaresStatus.NoDescent;
        }

        return rule.AfterStep(iteration, before: equations.SumOfSquares, after: SumOfSquares);
    }

    /// <summary>
    /// Raises the damping until a step is good enough, and takes that step. A trusted step is taken in any case, and
    /// the next one is damped more if it led uphill.
    /// </summary>
    private bool TryDescend(double[] x, bool isTrusted)
    {
        double rounding = settings.RoundingAllowance * equations.SumOfSquares;
        while (damping < settings.GreatestDamping)
        {
            double promisedFall = SetTrial(x);
            function(trial, trialResiduals);
            double fall = equations.SumOfSquares - OrderedSums.SumOfSquares(trialResiduals);
            double requiredFall = (settings.RequiredShareOfFall * promisedFall) - rounding;
            if (isTrusted || fall > requiredFall)
            {
                trial.CopyTo(x, 0);
                trialResiduals.CopyTo(Residuals, 0);
                bool wentUphill = isTrusted && fall < -rounding;
                damping = wentUphill ? settings.Raised(damping) : settings.Lowered(damping);
                return true;
            }

            damping = settings.Raised(damping);
        }

        return false;
    }

    /// <summary>
    /// Sets the trial point to x + δ, where δ is the damped step, shortened to the largest allowed and cut off at any
    /// bounds. Returns −δᵀJᵀr, the fall in the sum of squares that the linearised residuals promise.
    /// </summary>
    private double SetTrial(double[] x)
    {
        Vector<double> step = equations.Step(damping);
        double shortening = Math.Min(1, settings.LargestStep / step.InfinityNorm());
        for (int j = 0; j < x.Length; j++)
        {
            trial[j] = x[j] + (shortening * step[j]);
            if (bounds is not null)
            {
                trial[j] = Math.Clamp(trial[j], bounds.Lower[j], bounds.Upper[j]);
            }
        }

        return -shortening * equations.SlopeAlong(step);
    }
}
