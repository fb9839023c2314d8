using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>catchability.csv</c>: the relation of each index at each age to the stock.</summary>
internal static class CatchabilityTable
{
    // The values of the column Model.
    public const string Proportional = "proportional";
    public const string Power = "power";
    public const string Unused = "unused";

    public static readonly Column Index = new("index", "", "The tuning index.");
    public static readonly Column Model = new(
        "model",
        "",
        "proportional (index = q·N), power (ln N = intercept + slope·ln index) or unused."
    );
    public static readonly Column Q = new("q", "index per thousand", "Catchability in the proportional model.");
    public static readonly Column Intercept = new("intercept", "", "Of the power model, with N in thousands.");
    public static readonly Column Slope = new("slope", "", "Of the power model.");
    public static readonly Column Sd = new("sd", "", "The standard deviation of the index's estimates of ln N.");
    public static readonly Column Observations = new("observations", "", "How many observations have any weight.");

    public static readonly TableSchema Schema = new(
        "catchability",
        "How each index relates to numbers on 1 January.",
        [Column.Species, Index, Column.Age, Model, Q, Intercept, Slope, Sd, Observations]
    );

    public static ResultTable Of(IReadOnlyList<StockEstimate> stocks) =>
        Schema.WithRows(stocks.SelectMany(stock => stock.Catchabilities, Row));

    private static Cell[] Row(StockEstimate stock, Catchability catchability) =>
        [
            stock.Stock.Name,
            catchability.Index,
            catchability.Age,
            NameOf(catchability.Kind),
            catchability.Q,
            catchability.Intercept,
            catchability.Slope,
            catchability.StandardDeviation,
            catchability.Observations,
        ];

    private static string NameOf(CatchabilityKind kind) =>
        kind switch
        {
            CatchabilityKind.Proportional => Proportional,
            CatchabilityKind.Power => Power,
            _ => Unused,
        };
}
