using Forage.Models.Numerics;

namespace Forage.Models.StateSpace;

/// <summary>
/// Draws the history and parameters from which one replicate of a forecast starts. The errors of the logs of some
/// parameters are far from normal where the data hardly hold them, so those are not projected as they are drawn.
/// </summary>
internal static class ForecastDraws
{
    /// <summary>A drawn density dependence is at least this share of the estimate, which is as good as none.</summary>
    private const double LeastShareOfDensityDependence = 1e-9;

    /// <summary>The fit must have its standard errors. Several threads may call this at once.</summary>
    public static StateSpaceResult Draw(StateSpaceResult fit, RandomStream random) =>
        fit with
        {
            Systems = Array.ConvertAll(fit.Systems, system => Draw(system, random)),
        };

    /// <summary>The error of a variance widens the drawn states, but the future has the fitted variance.</summary>
    private static SystemFit Draw(SystemFit fit, RandomStream random)
    {
        SystemFit drawn = fit.Draw(random);
        EstimatedParameter[] parameters =
        [
            .. fit.Parameters.Zip(drawn.Parameters, (fitted, other) => fitted.Kind.IsOfVariance() ? fitted : other),
        ];
        foreach (StockEquations stock in fit.Model.Equations.Stocks)
        {
            if (stock.Input.Recruitment is RecruitmentMean.Ricker or RecruitmentMean.BevertonHolt)
            {
                KeepCurveNearData(fit, stock, parameters);
            }
        }

        return drawn with
        {
            Parameters = parameters,
        };
    }

    /// <summary>
    /// The errors δα and δβ nearly cancel at the stock's usual SSB, but only to first order. So α is set to give the
    /// log recruits there the error δα − δβ·∂D/∂β, where D is the curve's density dependence. Ricker's log recruits are
    /// linear in e^β, which therefore takes the factor 1 + δβ.
    /// </summary>
    private static void KeepCurveNearData(SystemFit fit, StockEquations stock, EstimatedParameter[] drawn)
    {
        StateSpaceParameters positions = fit.Model.Equations.Unknowns.Parameters;
        int alpha = positions.PositionOf(stock.Name, StateSpaceNames.RecruitAlpha);
        int beta = positions.PositionOf(stock.Name, StateSpaceNames.RecruitBeta);
        bool isRicker = stock.Input.Recruitment == RecruitmentMean.Ricker;
        double DensityDependence(double crowding) => isRicker ? crowding : Math.Log(1 + crowding);

        double fittedBeta = fit.Parameters[beta].Estimate;
        double betaError = drawn[beta].Estimate - fittedBeta;
        double meanLogSsb = stock.Input.Years.Average(year => fit.Values[stock.LogSsb(year)]);
        double fittedCrowding = Math.Exp(fittedBeta + meanLogSsb);
        double slope = isRicker ? fittedCrowding : fittedCrowding / (1 + fittedCrowding);
        double factor = isRicker ? Math.Max(LeastShareOfDensityDependence, 1 + betaError) : Math.Exp(betaError);

        double change = DensityDependence(factor * fittedCrowding) - DensityDependence(fittedCrowding);
        drawn[alpha] = drawn[alpha] with { Estimate = drawn[alpha].Estimate + change - (slope * betaError) };
        drawn[beta] = drawn[beta] with { Estimate = fittedBeta + Math.Log(factor) };
    }
}
