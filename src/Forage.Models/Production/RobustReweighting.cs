using MathNet.Numerics.Statistics;

namespace Forage.Models.Production;

/// <summary>
/// Tukey's biweight for a production model, by iterated reweighting from the least-squares fit (Holland and Welsch
/// 1977).
/// </summary>
internal static class RobustReweighting
{
    private const int MaxPasses = 300;

    /// <summary>The weights have settled when none changes by this share of its given value.</summary>
    private const double WeightTolerance = 1e-5;

    /// <summary>The threshold in standard deviations that keeps 95% efficiency if the errors are normal.</summary>
    private const double ThresholdInStandardDeviations = 4.685;

    /// <summary>The median absolute value of a standard normal error.</summary>
    private const double MedianAbsoluteNormal = 0.6745;

    /// <summary>Reweights and refits in turn, and leaves the robust weights in the objective.</summary>
    public static SearchOutcome Fit(
        ProductionInput input,
        ProductionObjective objective,
        ProductionSearch search,
        Descent leastSquaresFit,
        CancellationToken cancellation
    )
    {
        // This, and then each descent, leaves the residuals of the best fit in the objective.
        Descent best = leastSquaresFit;
        objective.SumOfSquares(best.Values);
        double[] givenWeights = [.. objective.Weights];
        double threshold = input.RobustThreshold ?? DefaultThreshold(objective.Residuals, givenWeights);
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            double largestChange = Reweight(objective, givenWeights, threshold);
            if (objective.Weights.Count(weight => weight > 0) <= objective.EstimatedParameters)
            {
                return new SearchOutcome(best, "the robust threshold leaves too few observations any weight");
            }

            best = search.From(best.Point, cancellation);
            if (largestChange < WeightTolerance && best.Settled)
            {
                return new SearchOutcome(best, Failure: null) { RobustThreshold = threshold };
            }
        }

        return new SearchOutcome(best, "the robust weights did not settle");
    }

    /// <summary>
    /// What the reweighting minimises, for one observation: c²/3·(1 − (1 − u²)³), where u = √weight·residual ÷ c. It is
    /// weight·residual² for a small residual, and c²/3 from the threshold c on.
    /// </summary>
    public static double Loss(double residual, double givenWeight, double threshold)
    {
        double uSquared = Math.Min(1, givenWeight * Math.Pow(residual / threshold, 2));
        return threshold * threshold / 3 * (1 - Math.Pow(1 - uSquared, 3));
    }

    /// <summary>4.685 robust standard deviations, one of which is the median of |√weight·residual| ÷ 0.6745.</summary>
    private static double DefaultThreshold(double[] residuals, double[] weights)
    {
        double median = residuals.Select((residual, i) => Math.Abs(residual) * Math.Sqrt(weights[i])).Median();
        return ThresholdInStandardDeviations * median / MedianAbsoluteNormal;
    }

    /// <summary>
    /// Multiplies each given weight by (1 − u²)², where u = √weight·residual ÷ threshold, or by 0 if |u| is above 1.
    /// Returns the largest change in a weight, as a share of its given value.
    /// </summary>
    private static double Reweight(ProductionObjective objective, double[] givenWeights, double threshold)
    {
        double largestChange = 0;
        for (int i = 0; i < givenWeights.Length; i++)
        {
            double uSquared = givenWeights[i] * Math.Pow(objective.Residuals[i] / threshold, 2);
            double biweight = Math.Pow(Math.Max(0, 1 - uSquared), 2);
            double weight = givenWeights[i] * biweight;
            double change = Math.Abs(weight - objective.Weights[i]) / givenWeights[i];
            largestChange = Math.Max(largestChange, change);
            objective.Weights[i] = weight;
        }

        return largestChange;
    }
}
