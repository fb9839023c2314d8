namespace Forage.Models.Vpa;

/// <summary>How a VPA fits its data.</summary>
internal sealed record VpaDiagnostics
{
    public IReadOnlyList<Catchability> Catchabilities { get; init; } = [];

    public IReadOnlyList<IndexFit> IndexFits { get; init; } = [];

    public IReadOnlyList<SurvivorEstimate> Survivors { get; init; } = [];

    public IReadOnlyList<Estimate> Parameters { get; init; } = [];

    /// <summary>The parts of the sum of squares that the method minimised.</summary>
    public IReadOnlyList<(string Component, double Value)> Objective { get; init; } = [];

    public IReadOnlyList<(string Name, double Value)> Statistics { get; init; } = [];

    /// <summary>Each year class's catch curve, with the terminal F that it gave; NaN if it was not used.</summary>
    public IReadOnlyList<(CatchCurve Curve, double F)> CatchCurves { get; init; } = [];

    /// <summary>Observed less fitted ln(next catch ÷ this catch) along the cohort, in a separable fit.</summary>
    public IReadOnlyList<(int Year, int Age, double Residual)> CatchRatioResiduals { get; init; } = [];

    /// <summary>How many parameters besides the catchabilities were fitted to the indices alone.</summary>
    public int TunedParameters { get; init; }

    /// <summary>Warnings that depend on the solution.</summary>
    public IReadOnlyList<Finding> Warnings { get; init; } = [];
}

/// <summary>
/// How one index at one age relates to N on 1 January. Model "proportional": index = Q·N. "power": ln N = Intercept +
/// Slope·ln index. "unused": too few observations. What does not apply is NaN.
/// </summary>
internal sealed record Catchability(string Index, int Age, string Model, int Observations)
{
    public double Q { get; init; } = double.NaN;

    public double Intercept { get; init; } = double.NaN;

    public double Slope { get; init; } = double.NaN;

    /// <summary>The standard deviation of the log residuals.</summary>
    public double StandardError { get; init; } = double.NaN;
}

/// <summary>A parameter, with its standard error if the method gives one.</summary>
internal sealed record Estimate(string Name, double Value, double StandardError = double.NaN);

/// <summary>
/// An observation beside the value that the VPA implies for the same time of year, and its weight in the fit.
/// </summary>
internal sealed record IndexFit(string Index, int Year, int Age, double Observed, double Fitted, double Weight);

/// <summary>
/// What one index or shrinkage says of the survivors (thousands) of an age in the last year, and its share of the
/// weight.
/// </summary>
internal sealed record SurvivorEstimate(int Age, string Source, double Survivors, double Share);
