using MathNet.Numerics.Distributions;

namespace Forage.Models.Forecasting;

/// <summary>How a year's recruitment departs from the median.</summary>
internal enum RecruitDeviations
{
    /// <summary>By one of the past log residuals.</summary>
    Resampled,

    /// <summary>The same, with the residuals shifted to a mean of 0.</summary>
    ResampledCentred,

    /// <summary>By a normal deviate on the log scale.</summary>
    Lognormal,

    /// <summary>Not at all.</summary>
    None,
}

/// <summary>A stock's future recruitment, in thousands.</summary>
/// <param name="fit">The relation to SSB.</param>
/// <param name="lag">The years from spawning to recruitment, at least 1.</param>
/// <param name="deviations">The noise around it; the quartiles have their own unless it is none.</param>
/// <param name="sigma">The standard deviation of lognormal noise.</param>
internal sealed class Recruitment(StockRecruitFit fit, int lag, RecruitDeviations deviations, double sigma)
{
    private readonly double[] residuals =
    [
        .. fit.Residuals()
            .Select(residual =>
                residual - (deviations == RecruitDeviations.ResampledCentred ? fit.Residuals().Average() : 0)
            ),
    ];

    public StockRecruitFit Fit => fit;

    public int Lag => lag;

    public bool IsRandom => deviations != RecruitDeviations.None;

    /// <summary>The recruits from an SSB, given a uniform random number; without one, the median.</summary>
    public double Recruits(double ssb, double? uniform) =>
        uniform is not { } draw || !IsRandom ? fit.Predict(ssb)
        : fit.Model == RecruitmentModel.Quartiles ? fit.FromQuartile(ssb, draw)
        : fit.Predict(ssb)
            * Math.Exp(
                deviations == RecruitDeviations.Lognormal
                    ? Normal.InvCDF(0, sigma, draw)
                    : residuals[(int)(draw * residuals.Length)]
            );
}
