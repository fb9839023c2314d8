namespace Forage.Models.Vpa;

/// <summary>How total mortality is read from the fall of a cohort's catches with age.</summary>
public enum CatchCurveEstimator
{
    /// <summary>
    /// Chapman and Robson's maximum likelihood for a segment of ages, which allows for the last age being cut off.
    /// </summary>
    ChapmanRobson,

    /// <summary>Minus the slope of ln catch on age.</summary>
    Regression,

    /// <summary>
    /// Chapman and Robson's formula for all ages, as in MSVPA-X. It overstates Z when the catch ends at a young age.
    /// </summary>
    ChapmanRobsonUntruncated,
}
