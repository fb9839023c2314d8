using Forage.Data.Results;
using MathNet.Numerics.Statistics;

namespace Forage.Analyses.Core;

/// <summary>
/// One quantity's values over the replicates. All is NaN if there are none, or if the quantity is missing.
/// </summary>
internal sealed class Sample(IEnumerable<double> values)
{
    public static readonly Column P05 = new("p05", Column.UnitOfQuantity, "The 5th percentile of the replicates.");
    public static readonly Column P50 = new("p50", Column.UnitOfQuantity, "Their median.");
    public static readonly Column P95 = new("p95", Column.UnitOfQuantity, "Their 95th percentile.");
    public static readonly Column P25 = new("p25", Column.UnitOfQuantity, "Their lower quartile.");
    public static readonly Column P75 = new("p75", Column.UnitOfQuantity, "Their upper quartile.");

    public static readonly Column[] PercentileColumns = [P05, P50, P95, P25, P75];

    /// <summary>A value that exceeds a level by no more than this share of it is taken to equal it.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The quartiles of a normal distribution lie this many standard deviations apart.</summary>
    private const double QuartileSpan = 1.349;

    private readonly double[] sorted = Sort([.. values]);

    public int Count => sorted.Length;

    public double Median => Quantile(0.5);

    /// <summary>
    /// √(π/2)·σ/√n, as for normal values. σ is taken from the quartiles, so that a few wild replicates do not count.
    /// </summary>
    public double StandardErrorOfMedian
    {
        get
        {
            double sigma = (Quantile(0.75) - Quantile(0.25)) / QuartileSpan;
            return Math.Sqrt(Math.PI / 2) * sigma / Math.Sqrt(Count);
        }
    }

    public double Mean => ArrayStatistics.Mean(sorted);

    public double StandardDeviation => ArrayStatistics.StandardDeviation(sorted);

    /// <summary>The cells of <see cref="PercentileColumns"/>.</summary>
    public IEnumerable<Cell> Percentiles =>
        [Quantile(0.05), Quantile(0.5), Quantile(0.95), Quantile(0.25), Quantile(0.75)];

    /// <summary>Whether a value lies above a level by more than rounding.</summary>
    public static bool IsAbove(double value, double level) => value > level * (1 + Rounding);

    /// <summary>The share of the values above a level by more than rounding.</summary>
    public double ShareAbove(double level)
    {
        int above = sorted.Count(value => IsAbove(value, level));
        return (double)above / sorted.Length;
    }

    /// <summary>
    /// The values moved so that their median is the estimate: x · estimate ÷ median, which keeps their ratios. Where
    /// that is not defined, because some are negative or the median or the estimate is 0, it is x + estimate − median.
    /// A quantity that was never negative then stops at 0. See "Bootstrap" in docs/uncertainty.md.
    /// </summary>
    public Sample CentredOn(double estimate)
    {
        if (Count == 0)
        {
            return this;
        }

        double median = Median;
        bool isNeverNegative = sorted[0] >= 0 && estimate >= 0;
        if (isNeverNegative && median > 0 && estimate > 0)
        {
            return new Sample(sorted.Select(value => value / median * estimate));
        }

        double least = isNeverNegative ? 0 : double.NegativeInfinity;
        return new Sample(sorted.Select(value => Math.Max(least, value - median + estimate)));
    }

    /// <summary>Empty if any value is missing. Sorting puts NaN first.</summary>
    private static double[] Sort(double[] values)
    {
        Array.Sort(values);
        bool anyIsMissing = values.Length > 0 && double.IsNaN(values[0]);
        return anyIsMissing ? [] : values;
    }

    /// <summary>A quantile as R's <c>quantile</c> computes it by default.</summary>
    private double Quantile(double probability) =>
        SortedArrayStatistics.QuantileCustom(sorted, probability, QuantileDefinition.R7);
}
