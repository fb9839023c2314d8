using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary><c>risk.csv</c>: a forecast against its benchmarks.</summary>
internal static class RiskTable
{
    public static readonly Column Quantity = ProjectionTable.Quantity;
    public static readonly Column Benchmark = new("benchmark", Column.UnitOfQuantity, "The level.");
    public static readonly Column Basis = new(
        "basis",
        "",
        "given, or the historical year that it is taken from, or msy for a production "
            + "model's ratios to its reference points."
    );
    public static readonly Column Probability = new("probability", "", "The share of the replicates above it.");

    public static readonly Column PairedProbability = new(
        "probability_paired",
        "",
        "The share of the replicates above their own value in that historical year. "
            + "It equals probability if the level is given or the history is exact."
    );

    public static readonly TableSchema Schema = new(
        "risk",
        "The probability of being above each benchmark.",
        [Column.Species, Column.Year, Quantity, Benchmark, Basis, Probability, PairedProbability]
    );

    /// <summary>
    /// Probability = (replicates above the benchmark) ÷ (replicates that gave a solution). See docs/forecast.md.
    /// </summary>
    public static Cell[] Row(
        string stock,
        int year,
        ProjectedQuantity quantity,
        Sample replicates,
        Benchmark benchmark,
        double? pairedProbability = null
    ) => Row(stock, year, quantity.Name, replicates, benchmark, pairedProbability);

    public static Cell[] Row(
        string stock,
        int year,
        string quantity,
        Sample replicates,
        Benchmark benchmark,
        double? pairedProbability
    )
    {
        double probability = replicates.ShareAbove(benchmark.Level);
        return [stock, year, quantity, benchmark.Level, benchmark.Basis, probability, pairedProbability ?? probability];
    }
}
