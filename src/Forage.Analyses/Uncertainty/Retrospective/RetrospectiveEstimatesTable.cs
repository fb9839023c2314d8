using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>retrospective_estimates.csv</c>: the parameters and reference points of each peel.</summary>
internal static class RetrospectiveEstimatesTable
{
    public static readonly Column LastYear = new("last_year", "", "The peel's last year.");
    public static readonly Column Quantity = new("quantity", "", "A parameter, or a reference point as in msy.");
    public static readonly Column Basis = new(
        "basis",
        "",
        "For a reference point: without predation, or with predation by the predators of the peel's last year."
    );
    public static readonly Column Value = new("value", Column.UnitOfQuantity, "The peel's estimate.");
    public static readonly Column Change = new("change", "%", "Its difference from that of the full run.");

    public static readonly TableSchema Schema = new(
        "retrospective_estimates",
        "The parameters and reference points of a production model in the full run and in each peel.",
        [Column.Species, RetrospectiveTable.Peel, LastYear, Quantity, Basis, Value, Change]
    );

    public static ResultTable Of(IReadOnlyList<StockFit> fullRun, IReadOnlyList<Peel> peels) =>
        Schema.WithRows(
            from stock in fullRun
            from peel in peels
            where peel.LastYear.Species == stock.Species
            from row in Rows(stock, peel)
            select row
        );

    private static IEnumerable<Cell[]> Rows(StockFit stock, Peel peel)
    {
        foreach ((RunFigure full, double value) in stock.Estimates.Zip(peel.Estimates))
        {
            double change = 100 * ((value / full.Value) - 1);
            yield return
            [
                stock.Species,
                peel.YearsLeftOut,
                peel.LastYear.Year,
                full.Quantity,
                full.Basis,
                value,
                change,
            ];
        }
    }
}
