using Forage.Data.Results;

namespace Forage.Analyses.Production;

/// <summary><c>jackknife.csv</c>: the bias and standard error of a production model's estimates.</summary>
internal static class JackknifeTable
{
    public static readonly Column Quantity = ProductionBootstrapTable.Quantity;
    public static readonly Column Estimate = ProductionBootstrapTable.Estimate;
    public static readonly Column Bias = new("bias", Column.UnitOfQuantity, "The jackknife's estimate of its bias.");
    public static readonly Column StandardError = new("se", Column.UnitOfQuantity, "The jackknife standard error.");

    public static readonly TableSchema Schema = new(
        "jackknife",
        "The spread of a production model over refits that each leave out one year's observations.",
        [Column.Species, Quantity, Estimate, Bias, StandardError]
    );

    public static ResultTable Of(string stock, IReadOnlyList<JackknifeEstimate> estimates) =>
        Schema.WithRows(estimates.Select(estimate => Row(stock, estimate)));

    private static Cell[] Row(string stock, JackknifeEstimate jackknife) =>
        [stock, jackknife.Quantity, jackknife.Estimate, jackknife.Bias, jackknife.StandardError];
}
