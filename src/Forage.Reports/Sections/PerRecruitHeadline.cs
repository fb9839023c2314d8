using Forage.Analyses.Forecast;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>Each stock's latest reference points, with their year. A year without fishing has none.</summary>
internal static class PerRecruitHeadline
{
    public static TextTable Of(ResultView view)
    {
        ResultRow[] points = view[PerRecruitPointsTable.Schema];
        string[] names = points.DistinctTexts(PerRecruitPointsTable.Point);
        List<string[]> rows = [];
        foreach (IGrouping<string, ResultRow> stock in points.ByText(Column.Species))
        {
            IGrouping<double, ResultRow> latest = stock.ByNumber(Column.Year).Last();
            rows.Add([stock.Key, Figures.Whole(latest.Key), .. latest.Select(FOf)]);
        }

        string year = view.HasRows(ProjectionTable.Schema) ? "the last projected year" : "the last year with fishing";
        return new TextTable(
            $"Reference points of {year} (F per year)",
            ["Stock", "Year", .. names.Select(Words.Quantity)],
            rows
        );
    }

    private static string FOf(ResultRow point)
    {
        double f = point[PerRecruitPointsTable.F];
        bool isFMax = point.Text(PerRecruitPointsTable.Point) == PerRecruitPointsTable.FMax;
        return isFMax && double.IsNaN(f) ? "no clear top" : Figures.Rate(f);
    }
}
