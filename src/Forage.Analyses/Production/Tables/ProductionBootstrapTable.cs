using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>production_bootstrap.csv</c>: the bootstrap intervals of a production model.</summary>
internal static class ProductionBootstrapTable
{
    public static readonly Column Quantity = new(
        "quantity",
        "",
        "A parameter, a reference point, or with a year biomass, mean_f, m2, b_over_bmsy or f_over_fmsy."
    );
    public static readonly Column Estimate = BootstrapColumns.Estimate;
    public static readonly Column Mean = BootstrapColumns.Mean;
    public static readonly Column StandardError = BootstrapColumns.StandardError;

    public static readonly TableSchema Schema = new(
        "production_bootstrap",
        "The spread of a production model over refits to resampled residuals, centred on the estimate. "
            + "It is empty for a quantity that some refit lacks.",
        [Column.Species, Quantity, Column.Year, .. BootstrapColumns.All]
    );

    /// <summary>The samples, one for each statistic, are read at once.</summary>
    public static ResultTable Of(ProductionFit fit, ProductionStatistic[] statistics, IEnumerable<Sample> samples)
    {
        List<Cell[]> rows = [];
        foreach ((ProductionStatistic statistic, Sample sample) in statistics.Zip(samples))
        {
            rows.Add([
                fit.Input.Name,
                statistic.Name,
                statistic.Year,
                .. BootstrapColumns.Cells(statistic.ValueIn(fit), sample),
            ]);
        }

        return Schema.WithRows(rows);
    }
}
