using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The ecological reference point, as it opens a report and closes a run in the terminal.</summary>
internal static class ReferencePointHeadline
{
    /// <summary>
    /// The first row is at the predator's status quo F. The others are shown if they cross the target.
    /// </summary>
    public static TextTable Of(ResultView view)
    {
        ResultRow[] points = view[ReferencePointsTable.Schema];
        List<string[]> rows = [];
        foreach ((int index, ResultRow point) in points.Index())
        {
            if (index == 0 || point[ReferencePointsTable.PreyF] >= 0)
            {
                ResultRow[] crossings = view[ReferenceCrossingsTable.Schema]
                    .WithNumber(ReferenceCrossingsTable.Row, index + 1);
                rows.Add(Row(point, crossings, prefix: index == 0 ? "status quo " : ""));
            }
        }

        ResultRow statusQuo = points[0];
        string prey = statusQuo.Text(Column.Prey);
        string target = Figures.Amount(statusQuo[ReferencePointsTable.Target]);
        string year = Figures.Whole(view[GridTable.Schema][0][Column.Year]);
        return new TextTable(
            $"The {prey} F that holds {PredatorResponse.Subject(statusQuo)} at {target} t in {year}; "
                + "the history is taken as exact",
            ["Outcome", "Predator F", "Prey F", "Prey yield (t)"],
            rows
        );
    }

    private static string[] Row(ResultRow point, ResultRow[] crossings, string prefix) =>
        [
            point.Text(ReferencePointsTable.Status) + OtherCrossings(crossings),
            prefix + Figures.Rate(point[ReferencePointsTable.PredatorF]),
            Figures.Rate(point[ReferencePointsTable.PreyF]),
            Figures.Amount(point[ReferencePointsTable.PreyYield]),
        ];

    /// <summary>"; also rising at 0.214", or nothing if there is only one crossing.</summary>
    private static string OtherCrossings(ResultRow[] crossings)
    {
        static string Describe(ResultRow crossing)
        {
            bool isJump = crossing.Text(ReferenceCrossingsTable.Kind) == ReferenceCrossingsTable.Jump;
            string direction = crossing.Text(ReferenceCrossingsTable.Direction);
            string preyF = Figures.Rate(crossing[ReferenceCrossingsTable.PreyF]);
            return isJump ? $"{direction} by a jump at {preyF}" : $"{direction} at {preyF}";
        }

        ResultRow[] others = crossings.WithNumber(ReferenceCrossingsTable.IsLimit, 0);
        return others.Length == 0 ? "" : $"; also {string.Join(", ", others.Select(Describe))}";
    }
}
