using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>Draws the parameters of a fit from the normal distribution that its Hessian implies.</summary>
internal static class ParameterDraws
{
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

    /// <summary>Why drawn parameters give no valid history; null if they give one.</summary>
    private static string? FaultOf(StatisticalResult drawn)
    {
        Population population = drawn.Objective.Population;
        if (population.HasPredators && drawn.Input.Years.Any(year => drawn.OtherFood(year) <= 0))
        {
            return "at the drawn parameters the stocks outweigh ecosystem_biomass, which leaves no other food";
        }

        bool isFinite = Array.TrueForAll(drawn[population.N], double.IsFinite);
        return isFinite ? null : "at the drawn parameters the numbers at age are not finite";
    }
}
