using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>bootstrap.csv</c>. Its quantities are those of <see cref="BootstrapStatistic"/>.</summary>
internal static class BootstrapTable
{
    public static readonly Column Quantity = new(
        "quantity",
        "",
        "recruits, biomass, ssb or mean_f, as in summary; n, f or m2 at an age, as in population; "
            + "or eaten, the tonnes that all predators ate."
    );
    public static readonly Column Age = new("age", "years", "Empty for a total.");
    public static readonly Column Estimate = BootstrapColumns.Estimate;
    public static readonly Column Mean = BootstrapColumns.Mean;
    public static readonly Column StandardError = BootstrapColumns.StandardError;

    public static readonly TableSchema Schema = new(
        "bootstrap",
        "The spread of the results over the bootstrap replicates that gave a solution, centred on the estimate.",
        [Column.Species, Column.Year, Quantity, Age, .. BootstrapColumns.All]
    );

    /// <summary>The samples, one for each statistic, are read at once.</summary>
    public static ResultTable Of(AssessmentResult basis, BootstrapStatistic[] statistics, IEnumerable<Sample> samples)
    {
        List<Cell[]> rows = [];
        foreach ((BootstrapStatistic statistic, Sample sample) in statistics.Zip(samples))
        {
            rows.Add([
                basis.Stocks[statistic.Stock].Stock.Name,
                statistic.Year,
                statistic.Quantity,
                statistic.Age,
                .. BootstrapColumns.Cells(statistic.ValueIn(basis), sample),
            ]);
        }

        return Schema.WithRows(rows);
    }
}
