namespace Forage.Models.Vpa;

/// <summary>
/// How one index at one age relates to the stock, after allowing for the deaths before and during its sampling period.
/// N is in thousands on 1 January. A number that does not apply to the <see cref="Kind"/> is NaN.
/// </summary>
public sealed class Catchability
{
    internal Catchability(string index, int age, CatchabilityKind kind, int observations)
    {
        Index = index;
        Age = age;
        Kind = kind;
        Observations = observations;
    }

    /// <summary>The name of the index.</summary>
    public string Index { get; }

    /// <summary>The age; for a column of the index that sums several ages, the youngest of them.</summary>
    public int Age { get; }

    /// <summary>Which relation was fitted, if any.</summary>
    public CatchabilityKind Kind { get; }

    /// <summary>How many observations have any weight.</summary>
    public int Observations { get; }

    /// <summary>
    /// q of the proportional model, in units of the index per thousand fish, or per tonne for an index of biomass.
    /// </summary>
    public double Q { get; internal init; } = double.NaN;

    /// <summary>The intercept of the power model.</summary>
    public double Intercept { get; internal init; } = double.NaN;

    /// <summary>The slope of the power model.</summary>
    public double Slope { get; internal init; } = double.NaN;

    /// <summary>
    /// The standard deviation of the index's estimates of ln N about the VPA's. It measures the scatter of single
    /// observations, and not the uncertainty of q.
    /// </summary>
    public double StandardDeviation { get; internal init; } = double.NaN;
}

/// <summary>The relation between an index and the stock.</summary>
public enum CatchabilityKind
{
    /// <summary>index = q·N.</summary>
    Proportional,

    /// <summary>
    /// ln N = intercept + slope·ln index: XSA's model for ages whose catchability depends on abundance. In ICA, N
    /// is the stock that the index measures, at its time of year.
    /// </summary>
    Power,

    /// <summary>None was fitted, because XSA has too few observations of the index at this age.</summary>
    Unused,
}
