namespace Forage.Models.Vpa;

/// <summary>How a cohort is stepped back one year.</summary>
public enum BackCalculation
{
    /// <summary>The Baranov catch equation, solved.</summary>
    Exact,

    /// <summary>Pope's approximation: the whole catch is taken at mid-year.</summary>
    Pope,
}
