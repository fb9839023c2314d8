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
