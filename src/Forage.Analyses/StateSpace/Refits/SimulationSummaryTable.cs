using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.StateSpace;

/// <summary><c>simulation_summary.csv</c>: how well the refits to simulated data recover the fit.</summary>
internal static class SimulationSummaryTable
{
    public static readonly Column Quantity = new("quantity", "", "recruits, biomass, ssb, mean_f or recruit_m2.");
    public static readonly Column Estimate = new(
        "estimate",
        Column.UnitOfQuantity,
        "The fit's value, which is the truth of the simulations."
    );
    public static readonly Column Bias = new("bias", "", "The median of the refits ÷ the estimate − 1.");
    public static readonly Column Cv = new("cv", "", "Their standard deviation ÷ the estimate.");

    public static readonly TableSchema Schema = new(
        "simulation_summary",
        "The spread and bias of the refits to simulated data. They are not centred on the estimate.",
        [Column.Species, Quantity, Column.Year, Estimate, .. Sample.PercentileColumns, Bias, Cv]
    );

    public static Cell[] Row(string species, Indicator indicator, int year, double estimate, Sample refits)
    {
        double bias = (refits.Median / estimate) - 1;
        double cv = refits.StandardDeviation / estimate;
        return [species, indicator.Name, year, estimate, .. refits.Percentiles, bias, cv];
    }
}
