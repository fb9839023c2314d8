using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The sensitivity runs of a biomass model or a forecast side by side, in their own units.</summary>
internal static class SensitivityComparison
{
    private const int MostCharts = 24;

    /// <summary>A table with more runs than this is folded away.</summary>
    private const int MostUnfoldedRuns = 25;

    private static readonly Column Input = SensitivitySeriesTable.Input;
    private static readonly Column Setting = SensitivitySeriesTable.Setting;

    /// <summary>A production model's parameters, and its reference points, with a row for each run.</summary>
    public static IEnumerable<Block> Estimates(ResultView view, string species)
    {
        ResultRow[] all = view.Of(SensitivityEstimatesTable.Schema, species);
        ResultRow[] recovery = all.WithText(SensitivityEstimatesTable.Quantity, RunFigure.RecoveryYear);
        foreach (IGrouping<string, ResultRow> basis in all.Except(recovery).ByText(SensitivityEstimatesTable.Basis))
        {
            string[] quantities = basis.DistinctTexts(SensitivityEstimatesTable.Quantity);
            string[] Row(string run, IEnumerable<ResultRow> estimates, Column value) =>
                [run, .. estimates.Take(quantities.Length).Numbers(value).Select(Figures.Amount)];

            List<string[]> rows = [Row(SensitivitySeriesTable.BaseRun, basis, SensitivityEstimatesTable.Base)];
            rows.AddRange(
                basis.GroupBy(RunOf).Select(run => Row(run.Key.InWords(view), run, SensitivityEstimatesTable.Value))
            );
            string title =
                basis.Key.Length == 0 ? "parameters in each run" : $"reference points in each run, {basis.Key}";
            string[] headings = ["Run", .. quantities.Select(name => ProductionSections.QuantityTitle(view, name))];
            yield return new TextTable($"{species}: {title}", headings, rows)
            {
                Folded = rows.Count > MostUnfoldedRuns,
            };
        }

        if (
            recovery.Any(row =>
                double.IsFinite(row[SensitivityEstimatesTable.Base])
                || double.IsFinite(row[SensitivityEstimatesTable.Value])
            )
        )
        {
            yield return YearsOfRecovery(view, recovery);
        }
    }

    /// <summary>For each stock, where each run's forecast ends, and how likely that is above its benchmark.</summary>
    public static IEnumerable<Block> LastProjectedYear(ResultView view)
    {
        bool isRandom = view.HasRows(ReplicatesTable.Schema);
        string[] inTonnes = [Indicator.Biomass.Name, Indicator.Ssb.Name, ProjectedQuantity.Yield.Name];
        foreach (IGrouping<string, ResultRow> stock in view[SensitivityProjectionTable.Schema].ByText(Column.Species))
        {
            double year = stock.Numbers(Column.Year).Max();
            ResultRow[] ofYear = stock.WithNumber(Column.Year, year);
            string[] amounts = [.. inTonnes.Intersect(ofYear.DistinctTexts(SensitivityProjectionTable.Quantity))];
            string[] risks = ofYear
                .Where(row => isRandom && double.IsFinite(row[RiskTable.Probability]))
                .DistinctTexts(SensitivityProjectionTable.Quantity);

            string spread = isRandom ? ", as the median and the 5th to 95th percentile" : "";
            string inYear = $"in {Figures.Whole(year)}";
            yield return ByRun(
                view,
                $"{stock.Key}: tonnes {inYear}{spread}",
                ofYear,
                amounts,
                isRandom ? Headline.MedianAndRange : Central
            );
            if (risks.Length > 0)
            {
                yield return ByRun(
                    view,
                    $"{stock.Key}: probability of being above each run's level {inYear}",
                    ofYear,
                    risks,
                    Probability
                );
            }
        }
    }

    /// <summary>A chart over the years for each input, and each of some stocks that it moves.</summary>
    public static IEnumerable<Block> Series(ResultView view, string[] stocks)
    {
        (string Input, string Species)[] moved = view[SensitivityTable.Schema]
            .Where(row => SensitivitySection.IsMoved(row) && stocks.Contains(row.Text(Column.Species)))
            .Select(row => (row.Text(Input), row.Text(Column.Species)))
            .Distinct()
            .ToArray();
        foreach ((string input, string species) in moved.Take(MostCharts))
        {
            ResultRow[] ofStock = view.Of(SensitivitySeriesTable.Schema, species);
            ResultRow[] rows =
            [
                .. ofStock.WithText(Input, SensitivitySeriesTable.BaseRun),
                .. ofStock.WithText(Input, input),
            ];
            Phrase varied = KeyWords.Of(input, view.Legend);
            string caption =
                varied.Unit.Length > 0 ? $"A setting that is no factor is in this unit: {varied.Unit}." : "";
            yield return new Chart($"{species}: the runs that vary {varied.InSentence}.", caption, Lines(view, rows));
        }

        if (moved.Length > MostCharts)
        {
            string file = $"{SensitivitySeriesTable.Schema.Name}.csv";
            yield return new Paragraph($"The first {MostCharts} of {moved.Length} are drawn; {file} has them all.");
        }
    }

    private static JsonObject Lines(ResultView view, ResultRow[] rows)
    {
        string Legend(ResultRow row) =>
            row.Text(Setting) is { Length: > 0 } setting ? RunWords.Setting(setting, view.Legend) : row.Text(Input);

        Point[] points =
        [
            .. from panel in Panels(view, rows)
            from row in rows
            select new Point(panel.Title, Legend(row), row[Column.Year], panel.ValueIn(row)),
        ];
        JsonObject lines = VegaLite.DashedLines(
            VegaLite.YearAxis(),
            VegaLite.ValueAxis(title: null),
            Palette.Runs(view.Legend.ColourOf(rows[0].Text(Column.Species)), Point.SeriesNames(points))
        );
        return VegaLite.Panels(points, lines, columns: 4, independent: "y");
    }

    /// <summary>A panel whose quantity the model lacks is not drawn.</summary>
    private static TitledColumn[] Panels(ResultView view, ResultRow[] rows)
    {
        TitledColumn Tonnes(Column column)
        {
            DisplayUnit unit = DisplayUnit.OfTonnes(rows.Numbers(column));
            return new TitledColumn(column, $"{Words.Quantity(column)} ({unit.Name})", unit.Divisor);
        }

        static TitledColumn Ratio(Indicator ratio) => new(ratio.Column, StockStatus.TitleOf(ratio.Name));

        string f = view.Species.Contains(rows[0].Text(Column.Species)) ? "Mean F" : "F";
        return
        [
            Tonnes(Indicator.Biomass.Column),
            Tonnes(Indicator.Ssb.Column),
            Tonnes(SensitivitySeriesTable.Yield),
            new TitledColumn(Indicator.MeanF.Column, $"{f} (per year)"),
            .. StockStatus.Ratios.Select(Ratio),
        ];
    }

    private static Run RunOf(ResultRow row) => new(row.Text(Input), row.Text(Setting));

    /// <summary>A row for each scenario of the external production model, and a column for each run.</summary>
    private static TextTable YearsOfRecovery(ResultView view, ResultRow[] rows)
    {
        static string Year(double year) => double.IsNaN(year) ? Figures.Missing : Figures.Whole(year);

        static string[] Row(IGrouping<string, ResultRow> scenario) =>
            [
                scenario.Key,
                Year(scenario.First()[SensitivityEstimatesTable.Base]),
                .. scenario.Numbers(SensitivityEstimatesTable.Value).Select(Year),
            ];

        IGrouping<string, ResultRow>[] scenarios = [.. rows.ByText(SensitivityEstimatesTable.Basis)];
        IEnumerable<string> runs = scenarios[0].Select(row => RunOf(row).InWords(view));
        string[] headings = ["Scenario", SensitivitySeriesTable.BaseRun, .. runs];
        return new TextTable("The year in which the target is reached, if it is", headings, scenarios.Select(Row));
    }

    /// <summary>A row for each run of a forecast, and a column for each quantity.</summary>
    private static TextTable ByRun(
        ResultView view,
        string title,
        ResultRow[] rows,
        string[] quantities,
        Func<ResultRow, string> format
    )
    {
        string CellOf(IEnumerable<ResultRow> run, string quantity)
        {
            ResultRow? row = run.WithText(SensitivityProjectionTable.Quantity, quantity).FirstOrDefault();
            return row is null ? Figures.Missing : format(row);
        }

        string[] Row(IGrouping<Run, ResultRow> run) =>
            [run.Key.InWords(view), .. quantities.Select(quantity => CellOf(run, quantity))];

        string[][] runs = [.. rows.GroupBy(RunOf).Select(Row)];
        return new TextTable(title, ["Run", .. quantities.Select(QuantityName)], runs)
        {
            Folded = runs.Length > MostUnfoldedRuns,
        };
    }

    private static string QuantityName(string quantity)
    {
        bool isRatio = Array.Exists(StockStatus.Ratios, ratio => ratio.Name == quantity);
        return isRatio ? StockStatus.TitleOf(quantity) : Words.Quantity(quantity);
    }

    private static string Central(ResultRow row) => Figures.Amount(row[ProjectionTable.Central]);

    private static string Probability(ResultRow row)
    {
        double probability = row[RiskTable.Probability];
        return double.IsNaN(probability)
            ? Figures.Missing
            : $"{Figures.Whole(100 * probability)}% above {Figures.Amount(row[RiskTable.Benchmark])}";
    }

    private sealed record Run(string Key, string Value)
    {
        public string InWords(ResultView view) => RunWords.Of(Key, Value, view.Legend);
    }
}
