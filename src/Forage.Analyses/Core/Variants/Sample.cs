using Forage.Data.Results;
using MathNet.Numerics.Statistics;

namespace Forage.Analyses.Core;

/// <summary>
/// One quantity's values over the replicates. All is NaN if there are none, or if the quantity is missing.
/// </summary>
internal sealed class Sample(IEnumerable<double> values)
{
    public static readonly Column[] PercentileColumns =
    [
        new("p05", "as the quantity", "The 5th percentile of the replicates."),
        new("p50", "as the quantity", "Their median."),
        new("p95", "as the quantity", "Their 95th percentile."),
        new("p25", "as the quantity", "Their lower quartile."),
        new("p75", "as the quantity", "Their upper quartile."),
    ];

    private readonly double[] sorted = Sort([.. values]);

    public double Mean => ArrayStatistics.Mean(sorted);

    public double StandardDeviation => ArrayStatistics.StandardDeviation(sorted);

    /// <summary>
    /// The cells of <see cref="PercentileColumns"/>, as R's <c>quantile</c> computes them by default.
    /// </summary>
    public IEnumerable<Cell> Percentiles =>
        ((double[])[0.05, 0.5, 0.95, 0.25, 0.75]).Select(
            Cell (share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7)
        );

    /// <summary>The share of the values above a level by more than rounding.</summary>
    public double ShareAbove(double level) => (double)sorted.Count(value => value > level * (1 + 1e-9)) / sorted.Length;

    private static double[] Sort(double[] values)
    {
        Array.Sort(values);
        return values is [double.NaN, ..] ? [] : values;
    }
}
