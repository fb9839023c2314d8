using Forage.Models.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.FieldData;

/// <summary>
/// A growth curve or length-weight relation, fitted by least squares to fish that may each stand for several. Lengths
/// and weights keep the units that they are given in.
/// </summary>
/// <param name="Values">Its parameters.</param>
/// <param name="StandardErrors">Their standard errors; NaN without any degree of freedom.</param>
/// <param name="ResidualSd">The standard deviation of one row of average count, on the scale that was fitted.</param>
/// <param name="Predict">The curve.</param>
internal sealed record CurveFit(
    double[] Values,
    double[] StandardErrors,
    double ResidualSd,
    Func<double, double> Predict
)
{
    // The growth rate k is scanned between these, per year. They lie far beyond the rates of real fish.
    private const double LeastK = 1e-3;
    private const double GreatestK = 10;
    private const int ScanSteps = 40;

    /// <summary>A best k within this factor of either end of the scan is no minimum.</summary>
    private const double NearEndFactor = 1.1;

    private const int MaxIterations = 200;
    private const int GrowthParameters = 3;
    private const int LengthWeightParameters = 2;

    /// <summary>
    /// size = limit·(1 − e^(−k·(age − t0)))^power, with equal errors at all ages. The values are limit, k and t0. It is
    /// null if the sizes do not level off.
    /// </summary>
    /// <param name="fish">X is the age in years, and Y the size.</param>
    /// <param name="power">1 for length, and 3 for weight.</param>
    public static CurveFit? VonBertalanffy(CountedPoint[] fish, int power)
    {
        double[]? parameters = StartOfGrowthFit(fish, power);
        if (parameters is null)
        {
            return null;
        }

        void FillResiduals(ReadOnlySpan<double> trial, Span<double> residuals)
        {
            for (int i = 0; i < fish.Length; i++)
            {
                double predicted = SizeAtAge(trial, power, age: fish[i].X);
                residuals[i] = Math.Sqrt(fish[i].Count) * (fish[i].Y - predicted);
            }
        }

        var solver = new LeastSquares(GrowthParameters, fish.Length, FillResiduals, LeastSquaresSettings.Precise);
        LeastSquaresResult result = solver.Minimise(
            parameters,
            new SmallStepRule(MaxIterations),
            CancellationToken.None
        );
        return result.Status == LeastSquaresStatus.Converged ? GrowthFit(fish, power, parameters, solver) : null;
    }

    /// <summary>
    /// W = a·L^b, by the regression of ln W on ln L. The values are a and b. It is null with one length only, or if
    /// weight does not rise.
    /// </summary>
    /// <param name="fish">X is the length, and Y the weight.</param>
    public static CurveFit? LengthWeight(CountedPoint[] fish)
    {
        CountedPoint[] logarithms = Array.ConvertAll(fish, row => new CountedPoint(
            Math.Log(row.X),
            Math.Log(row.Y),
            row.Count
        ));
        var line = WeightedLine.Through(logarithms);
        bool weightRises = DistinctX(fish) >= LengthWeightParameters && line.Slope > 0;
        if (!weightRises)
        {
            return null;
        }

        double a = Math.Exp(line.Intercept);
        double b = line.Slope;
        double variance = ResidualVariance(line.SumOfSquares, fish.Length - LengthWeightParameters);
        return new CurveFit(
            Values: [a, b],
            StandardErrors: [a * line.InterceptError(variance), line.SlopeError(variance)],
            ResidualSd: Math.Sqrt(variance * fish.Length / line.TotalCount),
            Predict: length => a * Math.Pow(length, b)
        );
    }

    /// <summary>The von Bertalanffy curve in the parameters that are fitted: ln limit, ln k and t0.</summary>
    private static double SizeAtAge(ReadOnlySpan<double> parameters, int power, double age)
    {
        double limit = Math.Exp(parameters[0]);
        double k = Math.Exp(parameters[1]);
        double t0 = parameters[2];
        return limit * Math.Pow(1 - Math.Exp(-k * (age - t0)), power);
    }

    /// <summary>
    /// A start for ln limit, ln k and t0, whatever the data; null if the sizes do not rise and level off. At a given k,
    /// size^(1/power) is a straight line in e^(−k·(age − youngest)), so only k is searched for. The intercept is
    /// limit^(1/power), and the slope is −intercept·e^(k·(t0 − youngest)).
    /// </summary>
    private static double[]? StartOfGrowthFit(CountedPoint[] fish, int power)
    {
        if (DistinctX(fish) < GrowthParameters)
        {
            return null;
        }

        double youngest = fish.Min(row => row.X);
        WeightedLine LineAt(double logK)
        {
            double rate = Math.Exp(logK);
            CountedPoint Straightened(CountedPoint row) =>
                new(X: Math.Exp(-rate * (row.X - youngest)), Y: Math.Pow(row.Y, 1.0 / power), row.Count);

            return WeightedLine.Through(Array.ConvertAll(fish, Straightened));
        }

        double bestLogK = Search.Minimum(
            logK => LineAt(logK).SumOfSquares,
            Math.Log(LeastK),
            Math.Log(GreatestK),
            ScanSteps
        );
        double k = Math.Exp(bestLogK);
        WeightedLine line = LineAt(bestLogK);
        bool rises = line.Intercept > 0 && line.Slope < 0;
        bool levelsOff = k > LeastK * NearEndFactor && k < GreatestK / NearEndFactor;
        if (!rises || !levelsOff)
        {
            return null;
        }

        double logLimit = power * Math.Log(line.Intercept);
        double t0 = youngest + (Math.Log(-line.Slope / line.Intercept) / k);
        return [logLimit, Math.Log(k), t0];
    }

    /// <summary>
    /// The standard errors come from σ²·(JᵀJ)⁻¹, with se(k) = k·se(ln k), and likewise for the limit.
    /// </summary>
    private static CurveFit GrowthFit(CountedPoint[] fish, int power, double[] parameters, LeastSquares solver)
    {
        double variance = ResidualVariance(solver.SumOfSquares, fish.Length - GrowthParameters);
        Vector<double> errors = (solver.UnitCovariance().Diagonal() * variance).PointwiseSqrt();
        double limit = Math.Exp(parameters[0]);
        double k = Math.Exp(parameters[1]);
        double t0 = parameters[2];
        return new CurveFit(
            Values: [limit, k, t0],
            StandardErrors: [limit * errors[0], k * errors[1], errors[2]],
            ResidualSd: Math.Sqrt(variance / fish.Average(row => row.Count)),
            Predict: age => SizeAtAge(parameters, power, age)
        );
    }

    private static int DistinctX(CountedPoint[] fish) => fish.DistinctBy(row => row.X).Count();

    private static double ResidualVariance(double sumOfSquares, int degreesOfFreedom) =>
        degreesOfFreedom > 0 ? sumOfSquares / degreesOfFreedom : double.NaN;
}
