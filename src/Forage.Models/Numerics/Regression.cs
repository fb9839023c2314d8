using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.Statistics;

namespace Forage.Models.Numerics;

/// <summary>One coefficient of a linear regression, with its two-sided p-value.</summary>
internal sealed record Coefficient(int Variable, double Value, double StandardError, double P);

/// <summary>Ordinary least squares on series in which NaN is a missing value.</summary>
internal static class Regression
{
    /// <summary>
    /// Pearson's r over the pairs that are there. It is NaN with fewer than three, or if a series is constant.
    /// </summary>
    public static (double R, double P, int Count) Correlate(double[] x, double[] y)
    {
        (double X, double Y)[] pairs = [.. x.Zip(y).Where(pair => double.IsFinite(pair.First + pair.Second))];
        double r =
            pairs.Length < 3
                ? double.NaN
                : Math.Clamp(Correlation.Pearson(pairs.Select(pair => pair.X), pairs.Select(pair => pair.Y)), -1, 1);
        return (r, TwoSided(r * Math.Sqrt((pairs.Length - 2) / (1 - (r * r))), pairs.Length - 2), pairs.Length);
    }

    /// <summary>
    /// Adds the most significant variable and drops any that is no longer significant, until neither happens. Only the
    /// rows that have every variable are used, so that each step sees the same data.
    /// </summary>
    public static (Coefficient[] Terms, double RSquared, int Count) Stepwise(
        double[] response,
        IReadOnlyList<double[]> variables,
        double level
    )
    {
        int[] rows =
        [
            .. Enumerable
                .Range(0, response.Length)
                .Where(i => double.IsFinite(response[i] + variables.Sum(variable => variable[i]))),
        ];
        DenseVector Centred(double[] series)
        {
            double mean = rows.Average(i => series[i]);
            return DenseVector.Create(rows.Length, i => series[rows[i]] - mean);
        }

        (Coefficient[] Terms, double RSquared, int Count) model = ([], 0, rows.Length);
        (Coefficient[] Terms, double RSquared, int Count) Fit(IEnumerable<int> chosen) =>
            FitCentred(Centred(response), [.. chosen.Select(k => (k, Centred(variables[k])))]);
        for (int step = 0; step < 4 * variables.Count && rows.Length > model.Terms.Length + 2; step++)
        {
            int[] kept = [.. model.Terms.Select(term => term.Variable)];
            if (
                Enumerable
                    .Range(0, variables.Count)
                    .Except(kept)
                    .Select(k => Fit([.. kept, k]))
                    .Where(fit => fit.Terms is [.., var added] && added.P < level)
                    .OrderBy(fit => -fit.RSquared)
                    .FirstOrDefault()
                is not { Terms: not null } best
            )
            {
                break;
            }

            for (model = best; model.Terms.MaxBy(term => term.P) is { } weakest && weakest.P >= level; )
            {
                model = Fit(model.Terms.Where(term => term != weakest).Select(term => term.Variable));
            }
        }

        return model;
    }

    /// <summary>No terms if the variables are collinear.</summary>
    private static (Coefficient[] Terms, double RSquared, int Count) FitCentred(
        DenseVector y,
        (int Variable, DenseVector Values)[] columns
    )
    {
        if (columns.Length == 0 || Array.Exists(columns, column => column.Values.L2Norm() == 0))
        {
            return ([], 0, y.Count);
        }

        var x = DenseMatrix.OfColumnVectors(columns.Select(column => column.Values.Normalize(2)));
        Matrix<double> normal = x.TransposeThisAndMultiply(x);
        if (normal.Determinant() < 1e-12)
        {
            return ([], 0, y.Count);
        }

        Matrix<double> inverse = normal.Inverse();
        Vector<double> slopes = inverse * x.TransposeThisAndMultiply(y),
            residuals = y - (x * slopes);
        (int freedom, double left) = (y.Count - columns.Length - 1, residuals * residuals);
        Coefficient Term((int Variable, DenseVector Values) column, int j)
        {
            double se = Math.Sqrt(left / freedom * inverse[j, j]),
                size = column.Values.L2Norm();
            return new(column.Variable, slopes[j] / size, se / size, TwoSided(slopes[j] / se, freedom));
        }

        return ([.. columns.Select(Term)], 1 - (left / (y * y)), y.Count);
    }

    private static double TwoSided(double t, int freedom) =>
        double.IsNaN(t) ? double.NaN
        : double.IsInfinity(t) ? 0
        : 2 * StudentT.CDF(0, 1, freedom, -Math.Abs(t));
}
