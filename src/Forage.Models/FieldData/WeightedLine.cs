namespace Forage.Models.FieldData;

/// <summary>A point that stands for several equal ones.</summary>
internal readonly record struct CountedPoint(double X, double Y, double Count);

/// <summary>
/// y = intercept + slope·x, by least squares with the counts as weights. Math.NET's weighted regression gives neither
/// the sums that the standard errors need, nor the precision that centring gives when x hardly varies.
/// </summary>
/// <param name="Intercept">y at x = 0.</param>
/// <param name="Slope">Σ count·(x − x̄)·(y − ȳ) ÷ Σ count·(x − x̄)².</param>
/// <param name="SumOfSquares">Σ count·residual².</param>
/// <param name="TotalCount">Σ count.</param>
/// <param name="MeanX">x̄, weighted by the counts.</param>
/// <param name="SpreadOfX">Σ count·(x − x̄)².</param>
internal sealed record WeightedLine(
    double Intercept,
    double Slope,
    double SumOfSquares,
    double TotalCount,
    double MeanX,
    double SpreadOfX
)
{
    public static WeightedLine Through(CountedPoint[] points)
    {
        double totalCount = points.Sum(point => point.Count);
        double meanX = points.Sum(point => point.Count * point.X) / totalCount;
        double meanY = points.Sum(point => point.Count * point.Y) / totalCount;
        double spreadOfX = points.Sum(point => point.Count * (point.X - meanX) * (point.X - meanX));
        double slope = points.Sum(point => point.Count * (point.X - meanX) * (point.Y - meanY)) / spreadOfX;
        double intercept = meanY - (slope * meanX);

        double Residual(CountedPoint point) => point.Y - meanY - (slope * (point.X - meanX));

        double sumOfSquares = points.Sum(point => point.Count * Math.Pow(Residual(point), 2));
        return new WeightedLine(intercept, slope, sumOfSquares, totalCount, meanX, spreadOfX);
    }

    /// <summary>√(σ²·(1/Σ count + x̄²/spread)), for a residual variance σ² at a count of 1.</summary>
    public double InterceptError(double variance) =>
        Math.Sqrt(variance * ((1 / TotalCount) + (MeanX * MeanX / SpreadOfX)));

    /// <summary>√(σ²/spread).</summary>
    public double SlopeError(double variance) => Math.Sqrt(variance / SpreadOfX);
}
