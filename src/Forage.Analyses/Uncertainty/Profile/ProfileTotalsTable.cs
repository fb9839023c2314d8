using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>profile_totals.csv</c>: the columns of <see cref="Indicator"/> at each point of a profile.</summary>
internal static class ProfileTotalsTable
{
    public static readonly Column At = ProfileTable.At;

    public static readonly TableSchema Schema = new(
        "profile_totals",
        "Each stock's totals in its last year, at each point of a profile.",
        [Column.Species, At, Column.Year, .. Indicator.Columns]
    );

    public static ResultTable Of(ProfileCurve curve) =>
        Schema.WithRows(curve.Points.SelectMany(point => point.LastYear, Row));

    private static Cell[] Row(ProfilePoint point, YearOfIndicators stock) =>
        [stock.Species, point.X, stock.Year, .. stock.Indicators];
}
