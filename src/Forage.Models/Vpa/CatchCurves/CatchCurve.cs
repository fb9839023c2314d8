using MathNet.Numerics.RootFinding;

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

/// <summary>
/// One year class's total mortality by each estimator, from its fully recruited ages. What cannot be estimated is NaN.
/// </summary>
internal sealed record CatchCurve(
    int YearClass,
    InclusiveRange Ages,
    double Regression,
    double RegressionSe,
    double ChapmanRobson,
    double Untruncated
)
{
    public double Z(CatchCurveEstimator estimator) =>
        estimator switch
        {
            CatchCurveEstimator.Regression => Regression,
            CatchCurveEstimator.ChapmanRobson => ChapmanRobson,
            _ => Untruncated,
        };

    /// <summary>
    /// Fits catches in thousands at consecutive ages. A zero says nothing of Z and is left out. Null with fewer than
    /// two catches.
    /// </summary>
    public static CatchCurve? Fit(int yearClass, IEnumerable<(int Age, double Catch)> catches)
    {
        (int Age, double Catch)[] points = [.. catches.Where(point => point.Catch > 0)];
        if (points.Length < 2)
        {
            return null;
        }

        double meanAge = points.Average(point => point.Age),
            meanLog = points.Average(point => Math.Log(point.Catch));
        double spread = points.Sum(point => (point.Age - meanAge) * (point.Age - meanAge));
        double z = -points.Sum(point => (point.Age - meanAge) * Math.Log(point.Catch)) / spread;
        double squares = points.Sum(point =>
            Math.Pow(Math.Log(point.Catch) - meanLog + (z * (point.Age - meanAge)), 2)
        );

        // n fish with a total coded age of T: the classical estimate of survival is T/(n + T − 1).
        int first = points[0].Age;
        double n = 1000 * points.Sum(point => point.Catch),
            t = 1000 * points.Sum(point => (point.Age - first) * point.Catch);
        double Gap(double trial) =>
            (
                points.Sum(point => (point.Age - first) * Math.Exp(-trial * (point.Age - first)))
                / points.Sum(point => Math.Exp(-trial * (point.Age - first)))
            ) - (t / n);
        return new(
            yearClass,
            new(first, points[^1].Age),
            z,
            points.Length > 2 ? Math.Sqrt(squares / (points.Length - 2) / spread) : double.NaN,
            Brent.TryFindRoot(Gap, -3, 30, 1e-13, 300, out double root) ? root : double.NaN,
            Math.Log((n + t - 1) / t)
        );
    }
}
