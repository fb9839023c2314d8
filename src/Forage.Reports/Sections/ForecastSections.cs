using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Where a scenario takes the stocks, and how surely.</summary>
internal static class ForecastSections
{
    /// <summary>The table of probabilities has a column for each year, and is folded away if it has more.</summary>
    private const int MostUnfoldedYears = 12;

    private const string OwnRecruits = "Where the level or curve of its recruits is estimated, that is its own too.";

    public static IEnumerable<Block> Forecast(ResultView view)
    {
        if (!view.HasRows(ProjectionTable.Schema))
        {
            yield break;
        }

        int replicates = Replicates(view).Length;
        if (!view.HasRows(StocksTable.Schema))
        {
            foreach (Block block in BiomassForecastSection.Blocks(view, replicates))
            {
                yield return block;
            }

            yield break;
        }

        yield return Introduction(view, replicates);
        foreach (string species in view.Species)
        {
            yield return new Chart($"{species}: forecast.", Caption: "", ForecastChart.Draw(view, species));
            foreach (Chart kobe in KobeFigures.OfForecastWithAges(view, species))
            {
                yield return kobe;
            }
        }

        foreach (Block block in CoupledSection.Forecasts(view))
        {
            yield return block;
        }

        ResultRow[] risks = view[RiskTable.Schema];
        if (replicates > 0)
        {
            yield return RiskChart(risks, view.Legend);
        }

        yield return Probabilities(risks);

        ResultRow[] againstPast = Array.FindAll(risks, risk => !IsGiven(risk));
        if (HistoryText.KindOf(view) != HistoryKind.Exact && againstPast.Length > 0)
        {
            yield return PairedProbabilities(againstPast);
        }
    }

    /// <summary>A row for each replicate of a forecast; none if it is a single run.</summary>
    public static ResultRow[] Replicates(ResultView view) =>
        view.Table(SensitivityTable.Schema) is null ? view[VariantsTable.Schema] : view[ReplicatesTable.Schema];

    /// <summary>How nearly a forecast through historical years repeats them.</summary>
    public static IEnumerable<Block> Hindcast(ResultView view)
    {
        ResultRow[] hindcast = view[HindcastTable.Schema];
        if (hindcast.Length == 0)
        {
            yield break;
        }

        static string[] Row(IGrouping<string, ResultRow> stock) =>
            [stock.Key, .. stock.ByText(HindcastTable.Quantity).Select(LargestDifference)];

        yield return new TextTable(
            "The largest difference of the central run from the historical run",
            ["Stock", .. hindcast.DistinctTexts(HindcastTable.Quantity).Select(Words.Quantity)],
            hindcast.ByText(Column.Species).Select(Row)
        );
        if (!view.HasRows(StocksTable.Schema))
        {
            yield return BiomassForecastSection.OfHindcast(view);
            yield break;
        }

        yield return new Paragraph(
            view.IsStateSpace
                ? "The fitted numbers of each year include its process error, while the central run has none."
                : "A VPA takes its plus group from each year's catch, while a forecast carries it on from the "
                    + "survivors. A VPA also spreads M2 evenly over the year."
        );
    }

    private static string LargestDifference(IEnumerable<ResultRow> years)
    {
        IEnumerable<double> differences = years.Numbers(HindcastTable.Difference).Where(double.IsFinite);
        return Figures.Change(differences.DefaultIfEmpty(double.NaN).MaxBy(Math.Abs));
    }

    private static Paragraph Introduction(ResultView view, int replicates)
    {
        if (replicates == 0)
        {
            return new Paragraph("This forecast is a single run from the estimate, so it shows no uncertainty.");
        }

        int solved = Replicates(view).WithNumber(VariantsTable.Converged, 1).Length;
        string content = HistoryText.KindOf(view) switch
        {
            HistoryKind.Bootstrap =>
                "Each starts from its own bootstrap refit, centred on the estimate, with its own selectivity. "
                    + OwnRecruits,
            HistoryKind.Covariance =>
                "Each starts from its own draw from the covariance of the fit, centred on the estimate, with its own "
                    + $"selectivity. {OwnRecruits}",
            _ => $"They show chance in the future alone: {HistoryText.Clause(view)}. So they are too narrow, above all "
                + "in the first years. A forecast can also start from a bootstrap, to add that uncertainty.",
        };
        content += HistoryText.OfSurvival(view);
        string predation = view.HasRows(PredationTables.Predation.Yearly) ? ", as do the sections on predation" : "";
        return new Paragraph(
            $"The bands hold 50% and 90% of {solved} replicates. {content} The central run starts from the estimate "
                + $"and has median recruitment. The tables summary.csv and population.csv show it{predation}."
        );
    }

    private static bool IsGiven(ResultRow risk) => risk.Text(RiskTable.Basis) == Benchmark.Given;

    /// <summary>A level that the project does not state is not called a benchmark.</summary>
    private static string LevelName(ResultRow[] risks)
    {
        if (Array.TrueForAll(risks, IsGiven))
        {
            return "the benchmark";
        }

        if (Array.Exists(risks, IsGiven))
        {
            return "the benchmark, or else the level of a past year";
        }

        string[] years = risks.DistinctTexts(RiskTable.Basis);
        return years.Length == 1 ? $"the level of {years[0]}" : "the level of a past year";
    }

    private static Chart RiskChart(ResultRow[] risks, SpeciesLegend legend)
    {
        string[] quantities = [Indicator.Ssb.Name, Indicator.Biomass.Name];
        ResultRow[] shown = Array.FindAll(risks, risk => quantities.Contains(risk.Text(RiskTable.Quantity)));
        List<Point> points = [];
        foreach (ResultRow risk in shown)
        {
            string quantity = Words.Quantity(risk.Text(RiskTable.Quantity));
            double percent = 100 * risk[RiskTable.Probability];
            points.Add(new Point(risk.Text(Column.Species), quantity, risk[Column.Year], percent));
        }

        JsonObject y = VegaLite.ValueAxis("Probability (%)");
        y["scale"] = VegaLite.Percent();
        JsonObject lines = VegaLite.DashedLines(VegaLite.YearAxis(), y, Point.SeriesNames(points));
        lines["encoding"]!["color"] = Palette.SpeciesOfPanels(legend, points);
        lines["encoding"]!["strokeDash"]!["legend"] = VegaLite.Json("""{ "symbolStrokeColor": "#1c2530" }""");
        return new Chart(
            $"Probability of being above {LevelName(shown)}.",
            "The table below gives the levels. A stock without benchmarks is compared with the past year "
                + "that the table names.",
            VegaLite.Panels(points, lines, columns: 3)
        );
    }

    public static TextTable Probabilities(ResultRow[] risks)
    {
        double[] years = risks.DistinctNumbers(Column.Year);
        string[] headings = ["Stock", "Quantity", "Level from", "Level", .. years.Select(Figures.Whole)];
        IEnumerable<string[]> rows = risks
            .GroupBy(risk => (risk.Text(Column.Species), risk.Text(RiskTable.Quantity)))
            .Select(level =>
                LevelRow(level, RiskTable.Probability, Figures.Amount(level.First()[RiskTable.Benchmark]))
            );
        return new TextTable($"Probability of being above {LevelName(risks)}", headings, rows, TextColumns: 3)
        {
            Folded = years.Length > MostUnfoldedYears,
        };
    }

    /// <summary>Where the past is uncertain too, whether a stock grows is a question for each replicate.</summary>
    public static TextTable PairedProbabilities(ResultRow[] risks)
    {
        double[] years = risks.DistinctNumbers(Column.Year);
        string[] headings = ["Stock", "Quantity", "Level from", "Level", .. years.Select(Figures.Whole)];
        IEnumerable<string[]> rows = risks
            .GroupBy(risk => (risk.Text(Column.Species), risk.Text(RiskTable.Quantity)))
            .Select(level => LevelRow(level, RiskTable.PairedProbability, "its own"));
        const string Title = "Probability of an increase: each replicate against its own past, not the estimate";
        return new TextTable(Title, headings, rows, TextColumns: 3) { Folded = years.Length > MostUnfoldedYears };
    }

    private static string[] LevelRow(IEnumerable<ResultRow> years, Column probability, string level)
    {
        string Percent(ResultRow year)
        {
            // A forecast may start in the year of its level, where a replicate cannot exceed itself.
            bool isOwnYear = Figures.Whole(year[Column.Year]) == year.Text(RiskTable.Basis);
            bool isAgainstItself = isOwnYear && probability == RiskTable.PairedProbability;
            return isAgainstItself ? Figures.Missing : $"{Figures.Whole(100 * year[probability])}%";
        }

        ResultRow first = years.First();
        return
        [
            first.Text(Column.Species),
            Words.Quantity(first.Text(RiskTable.Quantity)),
            first.Text(RiskTable.Basis),
            level,
            .. years.Select(Percent),
        ];
    }
}
