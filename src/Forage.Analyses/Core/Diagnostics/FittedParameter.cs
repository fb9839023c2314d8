namespace Forage.Analyses.Core;

/// <summary>One parameter of a finished run, under its name in <c>parameters.csv</c>.</summary>
/// <param name="Name">That name.</param>
/// <param name="Estimate">Its value in the run.</param>
/// <param name="StandardError">NaN if it has none.</param>
internal sealed record FittedParameter(string Name, double Estimate, double StandardError)
{
    /// <summary>The lower limit of its search.</summary>
    public double Lower { get; init; } = double.NegativeInfinity;

    /// <summary>The upper limit of its search.</summary>
    public double Upper { get; init; } = double.PositiveInfinity;

    /// <summary>False if the project fixes it.</summary>
    public bool IsEstimated => Lower < Upper;
}

/// <summary>A parameter that a profile can hold, as it is known before the run.</summary>
/// <param name="Name">Its name in <c>parameters.csv</c>.</param>
/// <param name="Owner">The stock or predator that it belongs to.</param>
/// <param name="IsPositive">Whether it is searched for by its logarithm, and so must be above 0.</param>
internal sealed record ProfiledParameter(string Name, string Owner, bool IsPositive);
