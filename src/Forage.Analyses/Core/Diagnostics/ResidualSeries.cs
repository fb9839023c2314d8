namespace Forage.Analyses.Core;

/// <summary>One residual for each year of a source of data: observed less fitted.</summary>
/// <param name="Species">The stock.</param>
/// <param name="Source">The index, or the catch.</param>
/// <param name="Data">What of that source is fitted: one of the constants below.</param>
/// <param name="Residuals">In the order of their years, which may have gaps.</param>
internal sealed record ResidualSeries(string Species, string Source, string Data, YearlyResidual[] Residuals)
{
    // The kinds of data.
    public const string Total = "total";
    public const string AtAge = "at age";
    public const string MeanOfAges = "mean of ages";
    public const string MeanAge = "mean age";

    /// <summary>A fit within 1%, or within 0.01 years of age, leaves nothing to explain.</summary>
    public const double ExactFit = 0.01;

    /// <summary>The age of a series that is <see cref="AtAge"/>; otherwise NaN.</summary>
    public double Age { get; init; } = double.NaN;

    /// <summary>Residuals with a smaller root mean square come from the fit itself, and not from the data.</summary>
    public double Negligible { get; init; } = ExactFit;

    /// <summary>Which series of its source this is, in words; empty for the total.</summary>
    public string Part =>
        Data switch
        {
            Total => "",
            AtAge => $"age {(int)Age}",
            _ => Data,
        };
}

internal readonly record struct YearlyResidual(int Year, double Value);
