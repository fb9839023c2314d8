using Forage.Analyses.Production;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>A production model's stock against its reference points.</summary>
internal static class StockStatusSection
{
    /// <summary>How to read a Kobe plot of B/Bmsy and F/Fmsy.</summary>
    public const string PathCaption =
        "The path runs from the first year to the last that has an F, whose cross gives the 95% interval of each "
        + "ratio. The two errors are correlated, so the cross is no joint region.";

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        ResultRow[] status = view[StockStatusTable.Schema];
        if (status.Length == 0)
        {
            yield break;
        }

        string stock = status[0].Text(Column.Species);
        string colour = view.Legend.ColourOf(stock);
        yield return new Chart($"{stock}: Kobe plot.", KobeCaption(status), StatusCharts.Kobe(status));
        yield return new Chart(
            $"{stock}: B/Bmsy and F/Fmsy.",
            IntervalCaption(view, status),
            StatusCharts.OverYears(status, colour)
        );
        foreach (IGrouping<string, ResultRow> basis in status.ByText(StockStatusTable.Basis))
        {
            yield return ByYear(basis);
        }
    }

    /// <summary>A row's interval with its method. An open end is shown by how far the profile was followed.</summary>
    public static string Interval(ResultRow row)
    {
        string method = row.Text(StockStatusTable.Method);
        if (method == StockStatusTable.NoInterval)
        {
            return Figures.Missing;
        }

        string lower = Figures.Amount(row[StockStatusTable.Least]);
        string upper = Figures.Amount(row[StockStatusTable.Greatest]);
        List<string> notes = [method];
        if (double.IsNaN(row[StockStatusTable.Lower]))
        {
            lower = $"≤ {lower}";
            notes.Add("open below");
        }

        if (double.IsNaN(row[StockStatusTable.Upper]))
        {
            upper = $"≥ {upper}";
            notes.Add("open above");
        }

        return $"{lower} to {upper} ({string.Join(", ", notes)})";
    }

    private static string KobeCaption(ResultRow[] status)
    {
        const string OfPredators =
            " The reference points without predation are those of the stock if nothing ate it. The others hold the "
            + "predators at their last abundance, for every year of the path. Green against those means only that "
            + "the fishery suits what the predators leave, however far the stock has fallen.";
        return status.DistinctTexts(StockStatusTable.Basis).Length > 1 ? PathCaption + OfPredators : PathCaption;
    }

    private static string IntervalCaption(ResultView view, ResultRow[] status)
    {
        int byCurvature = status.WithText(StockStatusTable.Method, StockStatusTable.Curvature).Length;
        int byProfile = status.WithText(StockStatusTable.Method, StockStatusTable.Profile).Length;
        string caption =
            "The bands are 95% intervals, drawn no higher than twice the highest estimate. "
            + $"Of these intervals, {byCurvature} come from the curvature of the fit and {byProfile} from a profile of "
            + "the ratio.";
        if (status.Any(row => row.Text(StockStatusTable.Open).Length > 0))
        {
            caption += " A ring marks an open end, where the data set no limit.";
        }

        string[] atBounds =
        [
            .. status
                .SelectMany(row =>
                    row.Text(StockStatusTable.AtBounds).Split(", ", StringSplitOptions.RemoveEmptyEntries)
                )
                .Distinct()
                .Select(parameter => $"the {KeyWords.OfParameter(parameter, view.Legend).Words}"),
        ];
        if (atBounds.Length > 0)
        {
            caption += $" Some profiles end with {string.Join(" or ", atBounds)} at a limit of the search.";
        }

        return ProductionSections.IsOneStepAhead(view)
            ? $"{caption} Biomass and F are taken as exact, so the bands hold only the error of Bmsy and Fmsy."
            : caption;
    }

    public static TextTable ByYear(IGrouping<string, ResultRow> basis)
    {
        static IEnumerable<string> Row(IGrouping<double, ResultRow> year) =>
            [Figures.Whole(year.Key), .. year.SelectMany(Cells)];
        static string[] Cells(ResultRow ratio) => [Figures.Amount(ratio[StockStatusTable.Estimate]), Interval(ratio)];

        return new TextTable(
            $"{basis.First().Text(Column.Species)}: B/Bmsy and F/Fmsy by year, {basis.Key}",
            ["Year", "B/Bmsy", "95% interval", "F/Fmsy", "95% interval"],
            basis.ByNumber(Column.Year).Select(Row)
        )
        {
            Folded = true,
        };
    }
}
