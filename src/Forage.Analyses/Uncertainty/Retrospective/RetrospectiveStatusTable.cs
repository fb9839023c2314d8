using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>retrospective_status.csv</c>: the columns of <see cref="StockStatus"/> in each peel.</summary>
internal static class RetrospectiveStatusTable
{
    public static readonly TableSchema Schema = new(
        "retrospective_status",
        "B/Bmsy and F/Fmsy of a production model as they would have been estimated in earlier years.",
        [Column.Species, RetrospectiveTable.Peel, Column.Year, .. StockStatus.Ratios.Select(ratio => ratio.Column)]
    );

    public static ResultTable Of(IReadOnlyList<Peel> peels) =>
        Schema.WithRows(from peel in peels where peel.Ratios.Count > 0 from row in peel.Totals select Row(peel, row));

    private static Cell[] Row(Peel peel, YearOfIndicators row) =>
        [row.Species, peel.YearsLeftOut, row.Year, .. StockStatus.Ratios.Select(ratio => peel.InYear(ratio, row.Year))];
}
