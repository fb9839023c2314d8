using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// <c>retrospective.csv</c>: the columns of <see cref="Indicator"/> in the full run and in each peel.
/// </summary>
internal static class RetrospectiveTable
{
    public static readonly Column Peel = new("peel", "years", "How many of the last years are left out.");

    public static readonly TableSchema Schema = new(
        "retrospective",
        "Each stock's totals as they would have been estimated in earlier years.",
        [Column.Species, Peel, Column.Year, .. Indicator.Columns]
    );

    public static ResultTable Of(IReadOnlyList<Peel> peels) =>
        Schema.WithRows(from peel in peels from row in peel.Totals select Row(peel, row));

    private static Cell[] Row(Peel peel, YearOfIndicators row) =>
        [row.Species, peel.YearsLeftOut, row.Year, .. row.Indicators];
}
