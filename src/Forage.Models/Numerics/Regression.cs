using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.Statistics;

namespace Forage.Models.Numerics;

/// <summary>One coefficient of a linear regression, with its two-sided p-value.</summary>
internal sealed record Coefficient(int Variable, double Value, double StandardError, double P);

/// <summary>
/// Ordinary least squares on series in which NaN is a missing value. Math.NET's regressions give no standard errors, so
/// these are built from its matrices and distributions.
/// </summary>
internal static class Regression
{
    /// <summary>Two pairs always lie on a line, so a correlation needs three.</summary>
    private const int MinPairs = 3;

    /// <summary>Stepwise selection can cycle, so it ends after this many steps for each variable.</summary>
    private const int MaxStepsPerVariable = 4;

    /// <summary>Variables whose correlation matrix has a determinant below this are collinear.</summary>
    private const double CollinearDeterminant = 1e-12;

    /// <summary>
    /// Pearson's r over the n complete pairs, tested by t = r·√((n − 2)/(1 − r²)). It is NaN with fewer than three
    /// pairs, or if a series is constant.
    /// </summary>
    public static CorrelationTest Correlate(double[] x, double[] y)
    {
        int length = Math.Min(x.Length, y.Length);
        int[] rows = Enumerable.Range(0, length).Where(row => double.IsFinite(x[row] + y[row])).ToArray();
        if (rows.Length < MinPairs)
        {
            return new CorrelationTest(double.NaN, double.NaN, rows.Length);
        }

        double pearson = Correlation.Pearson(rows.Select(row => x[row]), rows.Select(row => y[row]));
        double r = Math.Clamp(pearson, -1, 1);
        int degreesOfFreedom = rows.Length - 2;
        double t = r * Math.Sqrt(degreesOfFreedom / (1 - (r * r)));
        return new CorrelationTest(r, TwoSidedP(t, degreesOfFreedom), rows.Length);
    }

    /// <summary>
    /// Adds the most significant variable and drops any that is no longer significant, until neither happens. Only the
    /// rows that have every variable are used, so that each step sees the same data.
    /// </summary>
    /// <param name="response">The series to explain.</param>
    /// <param name="variables">The candidates.</param>
    /// <param name="level">A variable is significant if its p-value is below this.</param>
    public static LinearModel Stepwise(double[] response, IReadOnlyList<double[]> variables, double level)
    {
        bool IsComplete(int row) => double.IsFinite(response[row] + variables.Sum(variable => variable[row]));

        int[] rows = Enumerable.Range(0, response.Length).Where(IsComplete).ToArray();
        var data = new CompleteRows(response, variables, rows);
        LinearModel model = data.WithoutTerms();
        for (int step = 0; step < MaxStepsPerVariable * variables.Count; step++)
        {
            // The intercept and a new term must leave at least one degree of freedom.
            if (rows.Length <= model.Terms.Length + 2)
            {
                break;
            }

            LinearModel? larger = AddBestVariable(data, model, level);
            if (larger is null)
            {
                break;
            }

            model = DropInsignificantVariables(data, larger.Value, level);
        }

        return model;
    }

    /// <summary>The model with the significant variable that raises R² most; null if there is none.</summary>
    private static LinearModel? AddBestVariable(CompleteRows data, LinearModel model, double level)
    {
        int[] kept = Array.ConvertAll(model.Terms, term => term.Variable);
        LinearModel? best = null;
        foreach (int candidate in Enumerable.Range(0, data.Variables.Count).Except(kept))
        {
            LinearModel larger = Fit(data, [.. kept, candidate]);
            bool isSignificant = larger.Terms.Length > 0 && larger.Terms[^1].P < level;
            if (isSignificant && (best is null || larger.RSquared > best.Value.RSquared))
            {
                best = larger;
            }
        }

        return best;
    }

    /// <summary>Drops the least significant variable and refits, until all that remain are significant.</summary>
    private static LinearModel DropInsignificantVariables(CompleteRows data, LinearModel model, double level)
    {
        while (model.Terms.Any(term => term.P >= level))
        {
            Coefficient weakest = model.Terms.MaxBy(term => term.P)!;
            int[] remaining = model.Terms.Where(term => term != weakest).Select(term => term.Variable).ToArray();
            model = Fit(data, remaining);
        }

        return model;
    }

    /// <summary>
    /// b = (XᵀX)⁻¹Xᵀy, with the covariance s²·(XᵀX)⁻¹. Centring stands for the intercept, and the columns of X are
    /// scaled to length 1, so that the test for collinearity does not depend on units. A collinear fit has no terms.
    /// </summary>
    private static LinearModel Fit(CompleteRows data, int[] chosen)
    {
        DenseVector[] columns = Array.ConvertAll(chosen, variable => data.Centred(data.Variables[variable]));
        if (columns.Length == 0 || Array.Exists(columns, column => column.L2Norm() == 0))
        {
            return data.WithoutTerms();
        }

        var x = DenseMatrix.OfColumnVectors(columns.Select(column => column.Normalize(2)));
        Matrix<double> correlations = x.TransposeThisAndMultiply(x);
        if (correlations.Determinant() < CollinearDeterminant)
        {
            return data.WithoutTerms();
        }

        DenseVector y = data.Centred(data.Response);
        Matrix<double> inverse = correlations.Inverse();
        Vector<double> slopes = inverse * x.TransposeThisAndMultiply(y);
        Vector<double> residuals = y - (x * slopes);
        double sumOfSquares = residuals * residuals;
        int degreesOfFreedom = y.Count - columns.Length - 1;

        var terms = new Coefficient[chosen.Length];
        for (int j = 0; j < terms.Length; j++)
        {
            double standardError = Math.Sqrt(sumOfSquares / degreesOfFreedom * inverse[j, j]);
            double p = TwoSidedP(slopes[j] / standardError, degreesOfFreedom);
            double columnLength = columns[j].L2Norm();
            terms[j] = new Coefficient(chosen[j], slopes[j] / columnLength, standardError / columnLength, p);
        }

        double rSquared = 1 - (sumOfSquares / (y * y));
        return new LinearModel(terms, rSquared, y.Count);
    }

    /// <summary>The probability that Student's t lies further from 0 than this.</summary>
    private static double TwoSidedP(double t, int degreesOfFreedom)
    {
        if (double.IsNaN(t))
        {
            return double.NaN;
        }

        if (double.IsInfinity(t))
        {
            return 0;
        }

        return 2 * StudentT.CDF(location: 0, scale: 1, degreesOfFreedom, -Math.Abs(t));
    }

    /// <summary>The series of a regression, and the rows in which none of them is missing.</summary>
    private sealed record CompleteRows(double[] Response, IReadOnlyList<double[]> Variables, int[] Rows)
    {
        public LinearModel WithoutTerms() => new(Terms: [], RSquared: 0, Count: Rows.Length);

        /// <summary>A series in these rows, less its mean.</summary>
        public DenseVector Centred(double[] series)
        {
            double mean = Rows.Average(row => series[row]);
            return DenseVector.Create(Rows.Length, i => series[Rows[i]] - mean);
        }
    }
}

/// <summary>
/// A fitted regression: its terms, the share of the variance that it explains, and its number of rows.
/// </summary>
internal readonly record struct LinearModel(Coefficient[] Terms, double RSquared, int Count);

/// <summary>A correlation R between some pairs, and the probability P of one as strong by chance.</summary>
internal readonly record struct CorrelationTest(double R, double P, int Count);
