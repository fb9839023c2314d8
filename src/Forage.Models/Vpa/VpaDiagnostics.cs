using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>How a VPA fits its data.</summary>
internal sealed record VpaDiagnostics
{
    /// <summary>How each index at each age relates to the stock.</summary>
    public IReadOnlyList<Catchability> Catchabilities { get; init; } = [];

    /// <summary>Every observation that tunes the VPA.</summary>
    public IReadOnlyList<IndexFit> IndexFits { get; init; } = [];

    /// <summary>What each source of information says of the survivors of the last year.</summary>
    public IReadOnlyList<SurvivorEstimate> Survivors { get; init; } = [];

    /// <summary>The parameters of a method that is fitted by least squares.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; init; } = [];

    /// <summary>The parts of the sum of squares that the method minimised.</summary>
    public IReadOnlyList<(string Component, double Value)> Objective { get; init; } = [];

    /// <summary>Measures of the fit as a whole, such as its degrees of freedom.</summary>
    public IReadOnlyList<(string Name, double Value)> Statistics { get; init; } = [];

    /// <summary>The catch curve of each year class that has one.</summary>
    public IReadOnlyList<CatchCurveResult> CatchCurves { get; init; } = [];

    /// <summary>Observed less fitted ln(next catch ÷ this catch) along the cohort, in a separable fit.</summary>
    public IReadOnlyList<CatchRatioResidual> CatchRatioResiduals { get; init; } = [];

    /// <summary>Each catch of ICA's separable years at a true age, beside its fitted value.</summary>
    public IReadOnlyList<CatchFit> CatchFits { get; init; } = [];

    /// <summary>ICA's selectivity at each true age.</summary>
    public IReadOnlyList<SelectivityEstimate> Selectivities { get; init; } = [];

    /// <summary>The catch that N and F give, in thousands, if the results hold it in place of the given one.</summary>
    public YearAgeTable? ReportedCatch { get; init; }

    /// <summary>How many parameters besides the catchabilities were fitted to the indices alone.</summary>
    public int TunedParameters { get; init; }

    /// <summary>Warnings that depend on the solution.</summary>
    public IReadOnlyList<Finding> Warnings { get; init; } = [];
}

/// <summary>A year class's catch curve, with the terminal F that it gave; NaN if it was not used.</summary>
internal sealed record CatchCurveResult(CatchCurve Curve, double F);

/// <summary>A parameter, with its standard error if the method gives one.</summary>
internal sealed record ParameterEstimate(string Name, double Value, double StandardError = double.NaN);

/// <summary>
/// An observation beside the value that the VPA implies for the same time of year, and its weight in the fit.
/// </summary>
internal sealed record IndexFit(string Index, int Year, int Age, double Observed, double Fitted, double Weight);

/// <summary>
/// What one index or shrinkage says of the survivors (thousands) of an age in the last year, and its share of the
/// weight.
/// </summary>
internal sealed record SurvivorEstimate(int Age, string Source, double Survivors, double Share);

/// <summary>A catch beside its fitted value, in thousands, and its weight in the fit; 0 if it is left out.</summary>
internal sealed record CatchFit(int Year, int Age, double Observed, double Fitted, double Weight)
{
    /// <summary>How closely the fit follows this one catch, from 0 for not at all to 1 for exactly.</summary>
    public double Leverage { get; init; }

    /// <summary>ln(observed ÷ fitted); NaN for a catch that is left out.</summary>
    public double Residual => Weight > 0 ? Math.Log(Observed / Fitted) : double.NaN;
}

/// <summary>F at an age relative to that at the reference age. The standard error is NaN if it is fixed.</summary>
internal sealed record SelectivityEstimate(int Age, double Value, double StandardError);

/// <summary>Observed less fitted ln(next catch ÷ this catch) along a cohort.</summary>
internal readonly record struct CatchRatioResidual(int Year, int Age, double Residual);
