using Forage.Data.Results;

namespace Forage.Analyses.Core;

/// <summary>The columns that the bootstraps of all models share: one quantity's estimate and its spread.</summary>
internal static class BootstrapColumns
{
    public static readonly Column Estimate = new(
        "estimate",
        Column.UnitOfQuantity,
        "The value from the data as they are."
    );

    public static readonly Column Mean = new(
        "mean",
        Column.UnitOfQuantity,
        "The mean of the replicates, which are the refits scaled so that their median is the estimate."
    );

    public static readonly Column StandardError = new("se", Column.UnitOfQuantity, "Their standard deviation.");

    public static readonly Column RefitMean = new(
        "refit_mean",
        Column.UnitOfQuantity,
        "The mean of the refits before they were scaled; its gap from the estimate is the bias."
    );

    public static readonly Column RefitMedian = new("refit_median", Column.UnitOfQuantity, "Their median, likewise.");

    public static readonly Column[] All =
    [
        Estimate,
        Mean,
        StandardError,
        .. Sample.PercentileColumns,
        RefitMean,
        RefitMedian,
    ];

    /// <summary>The cells of <see cref="All"/>, from the refits as they came.</summary>
    public static Cell[] Cells(double estimate, Sample refits)
    {
        Sample centred = refits.CentredOn(estimate);
        return [estimate, centred.Mean, centred.StandardDeviation, .. centred.Percentiles, refits.Mean, refits.Median];
    }
}
