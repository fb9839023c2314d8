using MathNet.Numerics.Distributions;

namespace Forage.Models.Forecasting;

/// <summary>A stock's future recruitment, in thousands.</summary>
/// <param name="fit">The relation to SSB.</param>
/// <param name="lag">The years from spawning to recruitment; 0 for the SSB of the recruits' own year.</param>
/// <param name="deviations">The noise around it; the quartiles have their own unless it is none.</param>
/// <param name="sigma">The standard deviation of lognormal noise.</param>
internal sealed class Recruitment(StockRecruitFit fit, int lag, RecruitDeviations deviations, double sigma)
{
    private readonly double[] residuals = ResidualsToResample(fit, deviations);

    public StockRecruitFit Fit => fit;

    public int Lag => lag;

    public RecruitDeviations Deviations => deviations;

    /// <summary>The standard deviation of lognormal noise.</summary>
    public double Sigma => sigma;

    /// <summary>
    /// The year after which the deviations add up, so that ln R is a random walk from the median; null if each year's
    /// stands alone.
    /// </summary>
    public int? WalksAfter { get; init; }

    public bool NeedsSpawners => fit.Model != RecruitmentModel.Median;

    public bool IsRandom => deviations != RecruitDeviations.None;

    /// <summary>
    /// R = median(S)·e^ε from the SSB S in tonnes, where ε is a normal deviate or a past log residual. The quartiles
    /// instead give a point in their range of R.
    /// </summary>
    /// <param name="ssb">S.</param>
    /// <param name="uniform">A random number between 0 and 1; without one, R is the median.</param>
    public double Recruits(double ssb, double? uniform)
    {
        if (uniform is null || !IsRandom)
        {
            return fit.Predict(ssb);
        }

        if (fit.Model == RecruitmentModel.Quartiles)
        {
            return fit.FromQuartile(ssb, uniform.Value);
        }

        return fit.Predict(ssb) * Math.Exp(LogDeviation(uniform.Value));
    }

    /// <summary>The factor e^ε by which a random walk moves in a year; 1 without a walk or a random number.</summary>
    public double StepOfWalk(int year, double? uniform) =>
        year > WalksAfter && uniform is not null ? Math.Exp(LogDeviation(uniform.Value)) : 1;

    private static double[] ResidualsToResample(StockRecruitFit fit, RecruitDeviations deviations)
    {
        double[] residuals = fit.Residuals();
        if (deviations != RecruitDeviations.ResampledCentred || residuals.Length == 0)
        {
            return residuals;
        }

        double mean = residuals.Average();
        return Array.ConvertAll(residuals, residual => residual - mean);
    }

    private double LogDeviation(double uniform)
    {
        if (deviations == RecruitDeviations.Lognormal)
        {
            return Normal.InvCDF(mean: 0, stddev: sigma, uniform);
        }

        return residuals[(int)(uniform * residuals.Length)];
    }
}
