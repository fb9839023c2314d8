using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;

namespace Forage.Analyses.Uncertainty;

/// <summary>The points that a profile asks for.</summary>
/// <param name="Points">In ascending order; null if they are left to Forage.</param>
/// <param name="AreFactors">Whether they multiply the value in the fit.</param>
/// <param name="Steps">How many there are to be.</param>
internal sealed record ProfileGrid(double[]? Points, bool AreFactors, int Steps)
{
    /// <summary>This many standard errors reach beyond the 95% interval of a profile that is fairly lopsided.</summary>
    private const double StandardErrorsToEachSide = 4;

    /// <summary>A parameter that is hardly known is followed this far to each side, as a factor.</summary>
    private const double WidestFactor = 20;

    /// <summary>One without a standard error is followed this far.</summary>
    private const double UsualFactor = 2;

    /// <summary>Null if there are errors.</summary>
    public static ProfileGrid? Read(Section analysis)
    {
        NumberListKey[] ways = [ProfileKeys.Values, ProfileKeys.Factors, ProfileKeys.Range];
        NumberListKey[] given = Array.FindAll(ways, key => analysis.Has(key));
        if (given.Length > 1)
        {
            analysis.Error(ProblemCode.Conflict, given[1], $"cannot stand beside {given[0].Name}; give one of them");
            return null;
        }

        if (given.Length == 0)
        {
            int? count = analysis.Integer(ProfileKeys.Steps);
            return count is null ? null : new ProfileGrid(Points: null, AreFactors: false, count.Value);
        }

        double[]? points = ReadPoints(analysis, given[0]);
        if (points is { Length: < ProfileKeys.FewestPoints or > Limits.SensitivityRuns })
        {
            string message = $"must give from {ProfileKeys.FewestPoints} to {Limits.SensitivityRuns} different values";
            analysis.Error(ProblemCode.OutOfRange, given[0], message);
            return null;
        }

        return points is null ? null : new ProfileGrid(points, given[0] == ProfileKeys.Factors, points.Length);
    }

    /// <summary>The values at which a parameter is held.</summary>
    /// <param name="parameter">Its estimate.</param>
    /// <param name="isPositive">Whether it is spread on the log scale, unless the points are given.</param>
    public double[] Around(FittedParameter parameter, bool isPositive)
    {
        if (Points is not null)
        {
            return AreFactors ? [.. Points.Select(factor => factor * parameter.Estimate).Order()] : Points;
        }

        // A parameter that may be negative is a logarithm or an age, so the same widths suit it as they stand.
        double OnScale(double value) => isPositive ? Math.Log(Math.Max(value, 0)) : value;
        double error = isPositive ? parameter.StandardError / parameter.Estimate : parameter.StandardError;
        double halfWidth =
            error > 0 ? Math.Min(StandardErrorsToEachSide * error, Math.Log(WidestFactor)) : Math.Log(UsualFactor);
        double first = OnScale(parameter.Estimate) - halfWidth;
        double last = OnScale(parameter.Estimate) + halfWidth;
        if (parameter.IsEstimated)
        {
            first = Math.Max(first, OnScale(parameter.Lower));
            last = Math.Min(last, OnScale(parameter.Upper));
        }

        double[] points = EvenSpacing.Between(first, last, Steps);
        return isPositive ? Array.ConvertAll(points, Math.Exp) : points;
    }

    private static double[]? ReadPoints(Section analysis, NumberListKey key)
    {
        double[]? numbers = analysis.Numbers(key);
        if (numbers is not null && key == ProfileKeys.Range)
        {
            int? steps = analysis.Integer(ProfileKeys.Steps);
            numbers = steps is null ? null : EvenSpacing.Between(numbers[0], numbers[1], steps.Value);
        }

        return numbers is null ? null : [.. numbers.Distinct().Order()];
    }
}
