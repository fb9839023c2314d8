using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>
/// An observed M of an age group, with the prey eaten per predator biomass in a fit without the link.
/// </summary>
internal sealed record MortalityCurvePoint(string Predator, string Group, int Year, double Ratio, double M);

/// <summary>Fits the Weibull curves of prey-dependent mortality to observed M (McNamee 2018, manuscript III).</summary>
/// <param name="fit">A fit in which those curves did not yet act.</param>
internal sealed class MortalityCurveFitter(StatisticalResult fit)
{
    /// <summary>One more than the curve has parameters.</summary>
    private const int LeastPoints = 3;

    // The level is searched for between an M of 0.001 and one of almost 1.
    private const double LeastLevel = -7;
    private const double MostLevel = 3;
    private const int LevelSteps = 40;

    private const double SteepestShape = 20;
    private const int ShapeSteps = 79;

    /// <summary>A flat curve has no scale, so it is given this slight slope.</summary>
    private const double FlattestShape = 0.02;

    /// <summary>What the curves were fitted to.</summary>
    public List<MortalityCurvePoint> Points { get; } = [];

    public static bool IsNeeded(StatisticalInput input) =>
        Array.Exists(input.Predators, predator => predator.PreyDependence is { IsFitted: false });

    /// <summary>The input with all its curves, set to start from the fit.</summary>
    public StatisticalInput FitCurves()
    {
        Predator[] predators = Array.ConvertAll(fit.Input.Predators, WithCurves);
        return fit.Continued() with { Predators = predators };
    }

    /// <summary>
    /// The least-squares curve M = 1 − exp(−(x/scale)^shape). It is searched for by its shape and its level, which is
    /// ln(−ln(1 − M)) at the geometric mean of x, because those two hardly depend on each other.
    /// </summary>
    private static MortalityGroup LeastSquaresCurve(MortalityGroup group, List<MortalityCurvePoint> points)
    {
        double meanLogRatio = points.Average(point => Math.Log(point.Ratio));
        double SumOfSquares(double level, double shape)
        {
            double sum = 0;
            foreach (MortalityCurvePoint point in points)
            {
                double power = Math.Exp(level + (shape * (Math.Log(point.Ratio) - meanLogRatio)));
                double residual = point.M - 1 + Math.Exp(-power);
                sum += Math.Pow(residual, 2);
            }

            return sum;
        }

        double BestLevel(double shape) =>
            Search.Minimum(level => SumOfSquares(level, shape), LeastLevel, MostLevel, LevelSteps);
        double AtBestLevel(double shape) => SumOfSquares(BestLevel(shape), shape);

        double bestShape = Search.Minimum(AtBestLevel, -SteepestShape, SteepestShape, ShapeSteps);
        if (Math.Abs(bestShape) < FlattestShape)
        {
            bestShape = Math.CopySign(FlattestShape, bestShape);
        }

        double scale = Math.Exp(meanLogRatio - (BestLevel(bestShape) / bestShape));
        return group with { Scale = scale, Shape = bestShape };
    }

    private Predator WithCurves(Predator predator)
    {
        if (predator.PreyDependence is null)
        {
            return predator;
        }

        MortalityGroup[] groups = Array.ConvertAll(predator.PreyDependence.Groups, group => WithCurve(predator, group));
        PreyDependence link = predator.PreyDependence with { Groups = groups };
        return predator with { PreyDependence = link };
    }

    private MortalityGroup WithCurve(Predator predator, MortalityGroup group)
    {
        if (group.HasCurve)
        {
            return group;
        }

        List<MortalityCurvePoint> points = [];
        foreach (int year in fit.Input.Years)
        {
            double ratio = fit.PreyPerBiomass(predator, year);
            double observedM = group.Observed!(year);
            if (observedM >= 0 && ratio > 0)
            {
                points.Add(new MortalityCurvePoint(predator.Name, group.Name, year, ratio, observedM));
            }
        }

        if (points.Count < LeastPoints)
        {
            string message = $"the curve of {group.Name} needs an observed M in at least three of the years fitted";
            throw new ModelInputException(Finding.Error(predator.Name, "statistical.prey_dependent_m", message));
        }

        Points.AddRange(points);
        return LeastSquaresCurve(group, points);
    }
}
