using Forage.Models.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.FieldData;

/// <summary>
/// A growth curve or length-weight relation, fitted by least squares to fish that may each stand for several.
/// </summary>
/// <param name="Values">Its parameters.</param>
/// <param name="StandardErrors">Theirs; NaN without any degree of freedom.</param>
/// <param name="ResidualSd">Of one row of average count, on the scale that was fitted.</param>
/// <param name="At">The curve.</param>
internal sealed record CurveFit(double[] Values, double[] StandardErrors, double ResidualSd, Func<double, double> At)
{
    private const double LeastK = 1e-3,
        GreatestK = 10;

    /// <summary>
    /// size = limit·(1 − e^(−k·(age − t0)))^power, with equal errors at all ages. Null if the sizes do not level off.
    /// </summary>
    public static CurveFit? VonBertalanffy((double X, double Y, double Count)[] fish, int power)
    {
        if (fish.DistinctBy(one => one.X).Count() < 3)
        {
            return null;
        }

        // At a given k the root of the size is a straight line in e^(−k·age), which gives a start whatever the data.
        double youngest = fish.Min(one => one.X);
        (double Intercept, double Slope, double Sum) AtK(double k) =>
            Line([.. fish.Select(one => (Math.Exp(-k * (one.X - youngest)), Math.Pow(one.Y, 1.0 / power), one.Count))]);
        double rate = Math.Exp(
            Search.Minimum(log => AtK(Math.Exp(log)).Sum, Math.Log(LeastK), Math.Log(GreatestK), 40)
        );
        (double limit, double slope, _) = AtK(rate);
        if (!(limit > 0 && slope < 0 && rate is > LeastK * 1.1 and < GreatestK / 1.1))
        {
            return null;
        }

        double Size(ReadOnlySpan<double> p, double age) =>
            Math.Exp(p[0]) * Math.Pow(1 - Math.Exp(-Math.Exp(p[1]) * (age - p[2])), power);
        double[] x = [power * Math.Log(limit), Math.Log(rate), youngest + (Math.Log(-slope / limit) / rate)];
        var solver = new LeastSquares(3, fish.Length, (p, residuals) =>
        {
            for (int i = 0; i < fish.Length; i++)
            {
                residuals[i] = Math.Sqrt(fish[i].Count) * (fish[i].Y - Size(p, fish[i].X));
            }
        });
        if (!solver.Minimise(x, 200, "", _ => "", CancellationToken.None).Converged)
        {
            return null;
        }

        double variance = fish.Length > 3 ? solver.SumOfSquares / (fish.Length - 3) : double.NaN;
        Vector<double> errors = (solver.UnitCovariance().Diagonal() * variance).PointwiseSqrt();
        return new(
            [Math.Exp(x[0]), Math.Exp(x[1]), x[2]],
            [Math.Exp(x[0]) * errors[0], Math.Exp(x[1]) * errors[1], errors[2]],
            Math.Sqrt(variance / fish.Average(one => one.Count)),
            age => Size(x, age)
        );
    }

    /// <summary>
    /// W = a·L^b, by the regression of ln W on ln L. Null with one length only, or if weight does not rise.
    /// </summary>
    public static CurveFit? LengthWeight((double X, double Y, double Count)[] fish)
    {
        (double X, double Y, double Count)[] logs = Array.ConvertAll(fish, one =>
            (Math.Log(one.X), Math.Log(one.Y), one.Count)
        );
        (double logA, double b, double sum) = Line(logs);
        double total = logs.Sum(one => one.Count),
            mean = logs.Sum(one => one.Count * one.X) / total,
            spread = logs.Sum(one => one.Count * Math.Pow(one.X - mean, 2));
        double variance = fish.Length > 2 ? sum / (fish.Length - 2) : double.NaN;
        return fish.DistinctBy(one => one.X).Count() < 2 || !(b > 0)
            ? null
            : new(
                [Math.Exp(logA), b],
                [
                    Math.Exp(logA) * Math.Sqrt(variance * ((1 / total) + (mean * mean / spread))),
                    Math.Sqrt(variance / spread),
                ],
                Math.Sqrt(variance * fish.Length / total),
                length => Math.Exp(logA) * Math.Pow(length, b)
            );
    }

    private static (double Intercept, double Slope, double Sum) Line((double X, double Y, double Count)[] points)
    {
        double total = points.Sum(one => one.Count),
            x = points.Sum(one => one.Count * one.X) / total,
            y = points.Sum(one => one.Count * one.Y) / total;
        double slope =
            points.Sum(one => one.Count * (one.X - x) * (one.Y - y))
            / points.Sum(one => one.Count * (one.X - x) * (one.X - x));
        return (y - (slope * x), slope, points.Sum(one => one.Count * Math.Pow(one.Y - y - (slope * (one.X - x)), 2)));
    }
}
