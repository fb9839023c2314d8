using MathNet.Numerics.RootFinding;

namespace Forage.Models.Vpa;

/// <summary>
/// One year class's total mortality Z per year by each estimator, from its fully recruited ages. What cannot be
/// estimated is NaN.
/// </summary>
/// <param name="YearClass">The year in which it was of age 0.</param>
/// <param name="Ages">From the first to the last fully recruited age at which it was caught.</param>
/// <param name="Regression">Z from the slope of ln catch on age.</param>
/// <param name="RegressionSe">The standard error of that slope.</param>
/// <param name="ChapmanRobson">Z by Chapman and Robson's maximum likelihood for a segment of ages.</param>
/// <param name="Untruncated">Z by their formula for all ages.</param>
internal sealed record CatchCurve(
    int YearClass,
    InclusiveRange Ages,
    double Regression,
    double RegressionSe,
    double ChapmanRobson,
    double Untruncated
)
{
    private const double FishPerThousand = 1000;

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
        Point[] points =
        [
            .. catches.Where(atAge => atAge.Catch > 0).Select(atAge => new Point(atAge.Age, atAge.Catch)),
        ];
        if (points.Length < 2)
        {
            return null;
        }

        // Chapman and Robson count n fish, whose coded ages (the years since the first age) add up to T.
        int firstAge = points[0].Age;
        double n = FishPerThousand * points.Sum(point => point.Catch);
        double t = FishPerThousand * points.Sum(point => (point.Age - firstAge) * point.Catch);
        RegressionEstimate regression = RegressLogCatchOnAge(points);
        return new CatchCurve(
            yearClass,
            new InclusiveRange(firstAge, points[^1].Age),
            Regression: regression.Z,
            RegressionSe: regression.StandardError,
            ChapmanRobson: SegmentZ(points, meanCodedAge: t / n),
            Untruncated: UntruncatedZ(n, t)
        );
    }

    /// <summary>Fits ln C = constant − Z·age by least squares. Two points leave no standard error.</summary>
    private static RegressionEstimate RegressLogCatchOnAge(Point[] points)
    {
        double meanAge = points.Average(point => point.Age);
        double meanLogCatch = points.Average(point => Math.Log(point.Catch));
        double CentredAge(Point point) => point.Age - meanAge;

        double ageSquares = points.Sum(point => CentredAge(point) * CentredAge(point));
        double crossProducts = points.Sum(point => CentredAge(point) * Math.Log(point.Catch));
        double z = -crossProducts / ageSquares;

        int degreesOfFreedom = points.Length - 2;
        if (degreesOfFreedom == 0)
        {
            return new RegressionEstimate(z, StandardError: double.NaN);
        }

        double Residual(Point point) => Math.Log(point.Catch) - meanLogCatch + (z * CentredAge(point));
        double residualVariance = points.Sum(point => Math.Pow(Residual(point), 2)) / degreesOfFreedom;
        return new RegressionEstimate(z, Math.Sqrt(residualVariance / ageSquares));
    }

    /// <summary>
    /// Chapman and Robson's maximum likelihood for a segment of ages: the Z at which the expected mean coded age,
    /// Σ j·e^(−Z·j) ÷ Σ e^(−Z·j) over the coded ages j with a catch, equals the observed T/n.
    /// </summary>
    private static double SegmentZ(Point[] points, double meanCodedAge)
    {
        // The search spans far more than any real Z, and lets catches that rise with age give a negative one.
        const double LowestZ = -3;
        const double HighestZ = 30;

        int[] codedAges = Array.ConvertAll(points, point => point.Age - points[0].Age);
        double ExpectedLessObserved(double z)
        {
            double expected = codedAges.Sum(j => j * Math.Exp(-z * j)) / codedAges.Sum(j => Math.Exp(-z * j));
            return expected - meanCodedAge;
        }

        bool found = Brent.TryFindRoot(
            ExpectedLessObserved,
            LowestZ,
            HighestZ,
            accuracy: 1e-13,
            maxIterations: 300,
            out double root
        );
        return found ? root : double.NaN;
    }

    /// <summary>Chapman and Robson's formula for all ages: survival is T/(n + T − 1), and Z is −ln survival.</summary>
    private static double UntruncatedZ(double n, double t) => Math.Log((n + t - 1) / t);

    private readonly record struct Point(int Age, double Catch);

    private readonly record struct RegressionEstimate(double Z, double StandardError);
}
