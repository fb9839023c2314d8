using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>Draws the parameters of a fit from the normal distribution that its Hessian implies.</summary>
internal static class ParameterDraws
{
    /// <summary>
    /// No parameter is drawn with a larger standard deviation. On the log scale it spans a factor of 400 each way.
    /// </summary>
    private const double LargestSd = 3;

    /// <summary>
    /// The model at x* = x̂ + L⁻ᵀ·z, where H = L·Lᵀ and z is standard normal, so that x* has the covariance H⁻¹. A draw
    /// beyond a bound is put on it. As in the standard errors, a parameter that is fixed, on a bound or not identified
    /// stays at its estimate.
    /// </summary>
    /// <param name="fit">A converged fit with standard errors.</param>
    /// <param name="random">The replicate's random numbers.</param>
    public static StatisticalResult Draw(StatisticalResult fit, RandomStream random)
    {
        double[] errors = new double[fit.X.Length];
        for (int i = 0; i < errors.Length; i++)
        {
            errors[i] = random.Normal();
        }

        fit.StandardErrors!.Curvature.Correlate(errors);
        RestrainWeakParameters(errors, fit.StandardErrors, random);

        double[] x = new double[errors.Length];
        foreach ((int i, Parameter parameter) in fit.Objective.Parameters.Index())
        {
            x[i] = Math.Clamp(fit.X[i] + errors[i], parameter.Lower, parameter.Upper);
        }

        var drawn = new StatisticalResult(fit.Objective, x, fit.Gradient, fit.Convergence);
        string? fault = FaultOf(drawn);
        if (fault is null)
        {
            return drawn;
        }

        return drawn with
        {
            Convergence = new Convergence(converged: false, iterations: 0, change: double.NaN, fault),
        };
    }

    /// <summary>
    /// The logarithm of a number near 0 can have a standard error of hundreds, although the data rule out any large
    /// value. So each parameter w whose standard error is above τ is drawn as if it had a normal prior of that standard
    /// deviation about its estimate. With c as column w of the covariance, the errors e become
    /// e − c·(e[w] + τ·z)/(c[w] + τ²), and the covariance loses c·cᵀ/(c[w] + τ²).
    /// </summary>
    private static void RestrainWeakParameters(double[] errors, FitStandardErrors standardErrors, RandomStream random)
    {
        List<(double[] Column, double Variance)> restrained = [];
        for (int w = 0; w < errors.Length; w++)
        {
            if (!(standardErrors.OfParameters[w] > LargestSd))
            {
                continue;
            }

            double[] column = new double[errors.Length];
            column[w] = 1;
            standardErrors.Curvature.Solve(column);
            foreach ((double[] earlier, double earlierVariance) in restrained)
            {
                Vectors.AddScaled(column, -earlier[w] / earlierVariance, earlier);
            }

            double variance = column[w] + (LargestSd * LargestSd);
            double gap = errors[w] + (LargestSd * random.Normal());
            Vectors.AddScaled(errors, -gap / variance, column);
            restrained.Add((column, variance));
        }
    }

    /// <summary>Why drawn parameters give no valid history; null if they give one.</summary>
    private static string? FaultOf(StatisticalResult drawn)
    {
        Population population = drawn.Objective.Population;
        if (drawn.YearsWithoutOtherFood().Length > 0)
        {
            return "at the drawn parameters the stocks outweigh ecosystem_biomass, which leaves no other food";
        }

        bool isFinite = Array.TrueForAll(drawn[population.N], double.IsFinite);
        return isFinite ? null : "at the drawn parameters the numbers at age are not finite";
    }
}
