using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>Which of the changed inputs matters most, and how far the results range over all of them.</summary>
internal static class SensitivityAnswer
{
    private const string Uncertainty =
        "The range is no interval: it holds only the values that were tried, one input at a time. It leaves out "
        + "inputs that are wrong together, and the error of the data.";

    public static Answer? Of(ResultView view)
    {
        bool isOfForecast = view.HasRows(SensitivityProjectionTable.Schema);
        string lastYear = isOfForecast ? "the last projected year" : "the last year";
        List<Response> responses = [.. PerRecruitSensitivity.LatestOfEachStock(view).SelectMany(ReferencePoints)];
        if (responses.Count == 0)
        {
            var stocks = view[SensitivityTable.Schema].ByText(Column.Species);
            responses.AddRange(stocks.SelectMany(stock => ResponsesOf(stock, lastYear)));
        }

        if (responses.Count == 0)
        {
            return null;
        }

        string[] headings = ["Stock", "Quantity", "Moved most by", "Change", "Base run", "Range of all runs"];
        var table = new TextTable(
            "The input that moves each result most",
            headings,
            responses.Select(response => Row(view, response)),
            TextColumns: 3
        );
        string central = isOfForecast ? " These are the central runs, without chance." : "";
        string doubts = Uncertainty + central + MissingPoints(view);
        return new Answer(Finding(view, responses), table, doubts, SectionTitles.Sensitivity);
    }

    /// <summary>A run may move a reference point so far that it no longer exists, which no range shows.</summary>
    private static string MissingPoints(ResultView view)
    {
        string[] points = PerRecruitSensitivity
            .LatestOfEachStock(view)
            .SelectMany(stock => stock)
            .Where(run => double.IsNaN(run[SensitivityEstimatesTable.Change]))
            .DistinctTexts(SensitivityEstimatesTable.Quantity);
        return points.Length == 0 ? "" : $" Some runs have no {Prose.Some(points)}, and the table leaves those out.";
    }

    /// <summary>Runs that extend sums per recruit are made for the reference points.</summary>
    private static IEnumerable<Response> ReferencePoints(ResultRow[] stock)
    {
        string period = $"in {PerRecruitSensitivity.YearOf(stock[0])}";
        return stock
            .Where(run => double.IsFinite(run[SensitivityEstimatesTable.Change]))
            .ByText(SensitivityEstimatesTable.Quantity)
            .Select(point => new Response(point.Key, period, DisplayUnit.PerYear.Name, [.. point]));
    }

    /// <summary>A stock's SSB or else its biomass, the M2 of its recruits if that moves, and any B/Bmsy.</summary>
    private static IEnumerable<Response> ResponsesOf(IEnumerable<ResultRow> stock, string lastYear)
    {
        ResultRow[] ssb = Runs(stock, Indicator.Ssb, SensitivityTable.LastYear);
        ResultRow[] biomass = Runs(stock, Indicator.Biomass, SensitivityTable.LastYear);
        if (ssb.Length > 0)
        {
            yield return new Response("SSB", $"in {lastYear}", "t", ssb);
        }
        else if (biomass.Length > 0)
        {
            yield return new Response("biomass", $"in {lastYear}", "t", biomass);
        }

        ResultRow[] m2 = Runs(stock, Indicator.RecruitM2, SensitivityTable.MeanOfYears);
        if (m2.Any(SensitivitySection.IsMoved))
        {
            yield return new Response("recruit M2", "over all years", DisplayUnit.PerYear.Name, m2);
        }

        ResultRow[] status = Runs(stock, StockStatus.BOverBmsy, SensitivityTable.LastYear);
        if (status.Length > 0)
        {
            yield return new Response("B/Bmsy", $"in {lastYear}", "ratio", status);
        }
    }

    private static ResultRow[] Runs(IEnumerable<ResultRow> stock, Indicator quantity, string period) =>
        stock
            .WithText(SensitivityTable.Quantity, quantity.Name)
            .WithText(SensitivityTable.Period, period)
            .Where(run => double.IsFinite(run[SensitivityTable.Change]))
            .ToArray();

    private static string Finding(ResultView view, List<Response> responses)
    {
        int count = view[SensitivityTable.Schema]
            .DistinctBy(run => (run.Text(SensitivityTable.Input), run.Text(SensitivityTable.Setting)))
            .Count();
        string runs = Prose.Count(count, "sensitivity run");
        Response largest = responses.MaxBy(response => Math.Abs(response.Furthest[SensitivityTable.Change]))!;
        ResultRow run = largest.Furthest;
        if (!SensitivitySection.IsMoved(run))
        {
            return $"In {runs}, nothing moves the results in the table.";
        }

        string direction = run[SensitivityTable.Change] > 0 ? "raises" : "lowers";
        string percent = Figures.Amount(Math.Abs(run[SensitivityTable.Change]));
        return $"Of {runs}, the largest effect is that of “{NameOf(view, run)}”, which {direction} "
            + $"the {largest.Name} of {run.Text(Column.Species)} {largest.Period} by {percent}%.";
    }

    private static string NameOf(ResultView view, ResultRow run) =>
        RunWords.Of(run.Text(SensitivityTable.Input), run.Text(SensitivityTable.Setting), view.Legend);

    private static string[] Row(ResultView view, Response response)
    {
        ResultRow furthest = response.Furthest;
        double[] values = [furthest[SensitivityTable.Base], .. response.Runs.Numbers(SensitivityTable.Value)];
        return
        [
            furthest.Text(Column.Species),
            $"{response.Name} {response.Period} ({response.Unit})",
            SensitivitySection.IsMoved(furthest) ? NameOf(view, furthest) : "nothing",
            Figures.Change(furthest[SensitivityTable.Change]),
            Figures.Amount(furthest[SensitivityTable.Base]),
            Figures.Span(values),
        ];
    }

    /// <summary>One quantity of a stock, with its row of <see cref="SensitivityTable"/> for each run.</summary>
    private sealed record Response(string Name, string Period, string Unit, ResultRow[] Runs)
    {
        public ResultRow Furthest => Runs.MaxBy(run => Math.Abs(run[SensitivityTable.Change]))!;
    }
}
