using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary>
/// <c>projection.csv</c> and <c>unfished_projection.csv</c>. Their quantities are those of
/// <see cref="ProjectedQuantity"/>.
/// </summary>
internal static class ProjectionTable
{
    public static readonly Column Quantity = new(
        "quantity",
        "",
        "recruits or catch (thousands); biomass, ssb, yield or eaten (t); "
            + "mean_f, or recruit_m2 or recruit_m at the first age (per year). "
            + "yield is catch_biomass in summary, and eaten is that of predation. "
            + "A production model has biomass, mean_f, yield, eaten, m2, b_over_bmsy and f_over_fmsy."
    );
    public static readonly Column Mean = new("mean", Column.UnitOfQuantity, "Their mean.");
    public static readonly Column Central = new("central", Column.UnitOfQuantity, "The run with median recruitment.");

    public static readonly TableSchema Schema = new(
        "projection",
        "The spread of a forecast over its replicates.",
        [Column.Species, Column.Year, Quantity, .. Sample.PercentileColumns, Mean, Central]
    );

    public static readonly TableSchema UnfishedSchema = Schema.Renamed(
        "unfished_projection",
        "As projection, with the same random numbers and no fishing on any stock."
    );

    /// <summary>
    /// The spread of one figure. Its percentiles are those of R's <c>quantile</c>: the share p of n sorted replicates
    /// lies at the position 1 + p·(n − 1), with linear interpolation between neighbours.
    /// </summary>
    public static Cell[] Row(string stock, int year, ProjectedQuantity quantity, Sample replicates, double central) =>
        Row(stock, year, quantity.Name, replicates, central);

    public static Cell[] Row(string stock, int year, string quantity, Sample replicates, double central) =>
        [stock, year, quantity, .. replicates.Percentiles, replicates.Mean, central];
}
