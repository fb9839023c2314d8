using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Projects.History;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench;

/// <summary>What a change did to the results: two summaries side by side, as numbers and as charts.</summary>
/// <param name="earlier">Null if that run has no results that can be compared.</param>
/// <param name="later">The same for the later side.</param>
/// <param name="legend">The names of the species.</param>
/// <param name="laterName">What the later side is called.</param>
internal sealed class RunEffects(RunSummary? earlier, RunSummary? later, SpeciesLegend legend, string laterName)
{
    private const string EarlierName = "Earlier";
    private const string Tonnes = "t";
    private const string Thousands = "thousands";
    private const string PerYear = "per year";

    private static readonly Total[] Totals =
    [
        new(Indicator.Ssb.Name, "SSB", Tonnes),
        new(Indicator.Biomass.Name, "Biomass", Tonnes),
        new(Indicator.MeanF.Name, "Mean F", PerYear),
        new(Indicator.Recruits.Name, "Recruits", Thousands),
        new(Indicator.RecruitM2.Name, "M2 of recruits", PerYear),
        new(StockTotals.WholeStockM2, "M2", PerYear),
    ];

    public JsonObject Describe()
    {
        StockSeries[] all = [.. later?.Series ?? [], .. earlier?.Series ?? []];
        string[] stocks = [.. all.Select(series => series.Species).Distinct().Where(stock => PairsOf(stock).Count > 0)];
        int? forecastYear = all.Min(series => series.FirstForecastYear);
        string caption = forecastYear is null
            ? ""
            : $"From {forecastYear} on, the numbers are medians of the forecast.";
        List<TextTable> answers = [.. AnswerOf(earlier, EarlierName), .. AnswerOf(later, laterName)];
        return new JsonObject
        {
            ["hasEarlier"] = earlier is not null,
            ["hasLater"] = later is not null,
            ["numbers"] = stocks.Length == 0 ? null : Numbers(stocks, caption),
            ["charts"] = stocks.ToJsonArray(stock => ChartOf(stock, caption)),
            ["answers"] = answers.ToJsonArray(Replies.OfBlock),
        };
    }

    private static TextTable[] AnswerOf(RunSummary? summary, string name)
    {
        if (summary?.Answer is not { } answer)
        {
            return [];
        }

        return [new TextTable($"{name}: {answer.Title}", answer.Headings, answer.Rows, answer.TextColumns)];
    }

    private static SortedDictionary<int, double> SeriesOf(RunSummary? summary, string stock, Total total)
    {
        IReadOnlyList<StockSeries> all = summary?.Series ?? [];
        return all.FirstOrDefault(series => series.Species == stock && series.Quantity == total.Quantity)?.ByYear ?? [];
    }

    /// <summary>The two runs are set side by side in the last year that both have, if there is one.</summary>
    private static string[] RowOf(string stock, Pair pair)
    {
        int[] sharedYears = [.. pair.Earlier.Keys.Intersect(pair.Later.Keys)];
        int year = sharedYears.Length > 0 ? sharedYears.Max() : pair.Earlier.Keys.Union(pair.Later.Keys).Max();
        int[] changedYears = [.. sharedYears.Where(shared => Math.Abs(pair.PercentIn(shared)) > 0)];
        string largest = sharedYears.Length > 0 ? "none" : Figures.Missing;
        if (changedYears.Length > 0)
        {
            int yearOfLargest = changedYears.MaxBy(changed => Math.Abs(pair.PercentIn(changed)));
            largest = $"{pair.ChangeIn(yearOfLargest)} in {yearOfLargest}";
        }

        return
        [
            stock,
            $"{pair.Total.Label} ({pair.Total.Unit})",
            Figures.Whole(year),
            pair.Total.Format(pair.Earlier.GetValueOrDefault(year, double.NaN)),
            pair.Total.Format(pair.Later.GetValueOrDefault(year, double.NaN)),
            pair.ChangeIn(year),
            largest,
        ];
    }

    /// <summary>
    /// Biomass stands in for the SSB of a stock that has none, and an M2 of zero throughout is left out.
    /// </summary>
    private List<Pair> PairsOf(string stock)
    {
        IEnumerable<Pair> all = Totals.Select(total => new Pair(
            total,
            SeriesOf(earlier, stock, total),
            SeriesOf(later, stock, total)
        ));
        List<Pair> pairs = [.. all.Where(pair => pair.Values.Any(value => value != 0))];
        if (pairs.Exists(pair => pair.Total.Quantity == Indicator.Ssb.Name))
        {
            pairs.RemoveAll(pair => pair.Total.Quantity == Indicator.Biomass.Name);
        }

        return pairs;
    }

    private JsonObject Numbers(string[] stocks, string caption)
    {
        string[] headings = ["Stock", "Quantity", "Year", EarlierName, laterName, "Change", "Largest change"];
        IEnumerable<string[]> rows = stocks.SelectMany(stock =>
            PairsOf(stock).Select(pair => RowOf(legend.NameOf(stock), pair))
        );
        JsonObject block = Replies.OfBlock(
            new TextTable("The stocks in the last year", headings, rows, TextColumns: 2)
        );
        block["caption"] = $"The largest change is that of any year that both runs have. {caption}".Trim();
        return block;
    }

    private JsonObject ChartOf(string stock, string caption)
    {
        List<Point> points = [];
        foreach (Pair pair in PairsOf(stock))
        {
            DisplayUnit unit = pair.Total.UnitFor(pair.Values);
            string panel = $"{pair.Total.Label} ({unit.Name})";
            points.AddRange(
                pair.Later.Select(year => new Point(panel, laterName, year.Key, year.Value / unit.Divisor))
            );
            points.AddRange(
                pair.Earlier.Select(year => new Point(panel, EarlierName, year.Key, year.Value / unit.Divisor))
            );
        }

        string[] names = Point.SeriesNames(points);
        JsonObject lines = VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis(title: null), names);
        JsonObject spec = VegaLite.Panels(points, lines, columns: 4, independent: "y");
        JsonObject block = Replies.OfBlock(new Chart($"{legend.NameOf(stock)}: before and after", caption, spec));
        block["stock"] = legend.NameOf(stock);
        return block;
    }

    /// <summary>A quantity of the summaries, with its words and the unit in which it is kept.</summary>
    private sealed record Total(string Quantity, string Label, string Unit)
    {
        public string Format(double value) => Unit == PerYear ? Figures.Rate(value) : Figures.Amount(value);

        public DisplayUnit UnitFor(IEnumerable<double> values) =>
            Unit switch
            {
                Tonnes => DisplayUnit.OfTonnes(values),
                Thousands => DisplayUnit.OfThousands(values),
                _ => DisplayUnit.PerYear,
            };
    }

    /// <summary>One quantity of one stock in both runs, by year.</summary>
    private sealed record Pair(
        Total Total,
        IReadOnlyDictionary<int, double> Earlier,
        IReadOnlyDictionary<int, double> Later
    )
    {
        public IEnumerable<double> Values => Earlier.Values.Concat(Later.Values);

        /// <summary>100 (later − earlier) ÷ earlier; NaN if either run lacks the year.</summary>
        public double PercentIn(int year)
        {
            double before = Earlier.GetValueOrDefault(year, double.NaN);
            double after = Later.GetValueOrDefault(year, double.NaN);
            return before == after ? 0 : 100 * (after - before) / before;
        }

        public string ChangeIn(int year) =>
            double.IsInfinity(PercentIn(year)) ? "from 0" : Figures.Change(PercentIn(year));
    }
}
