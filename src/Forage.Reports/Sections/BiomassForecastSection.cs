using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Production;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The section "Forecast" for a stock without ages.</summary>
internal static class BiomassForecastSection
{
    /// <param name="view">The forecast's tables.</param>
    /// <param name="replicates">How many were run; 0 for a single projection.</param>
    public static IEnumerable<Block> Blocks(ResultView view, int replicates)
    {
        ResultRow[] risks = view[RiskTable.Schema];
        ResultRow[] ofMsy = risks.WithText(RiskTable.Basis, BiomassBenchmarks.Msy);
        ResultRow[] ofLevels = [.. risks.Except(ofMsy)];
        string species = risks[0].Text(Column.Species);

        yield return new Paragraph(Introduction(view, replicates));
        yield return new Chart($"{species}: forecast.", RatioCaption(view), BiomassForecastChart.Draw(view, species));
        foreach (Chart kobe in KobeFigures.OfProductionForecast(view, species))
        {
            yield return kobe;
        }

        yield return ByYear(view, replicates);
        if (replicates == 0)
        {
            yield break;
        }

        yield return RiskChart(species, risks, view.Legend.ColourOf(species));
        yield return ForecastSections.Probabilities(ofLevels);

        ResultRow[] againstPast = [.. ofLevels.Where(risk => risk.Text(RiskTable.Basis) != Benchmark.Given)];
        if (againstPast.Any(risk => risk[RiskTable.PairedProbability] != risk[RiskTable.Probability]))
        {
            yield return ForecastSections.PairedProbabilities(againstPast);
        }
    }

    /// <summary>What a forecast through historical years can be expected to repeat.</summary>
    public static Paragraph OfHindcast(ResultView view)
    {
        const string Following =
            "The forecast repeats the fit only as far as it follows the history's F or catch, and its conditions.";
        const string Residuals = " A fit one step ahead also needs its residuals, which follow = \"recruits\" gives.";
        return new Paragraph(ProductionSections.IsOneStepAhead(view) ? Following + Residuals : Following);
    }

    private static string Introduction(ResultView view, int replicates)
    {
        bool isOneStepAhead = ProductionSections.IsOneStepAhead(view);
        if (replicates == 0)
        {
            const string Single = "This forecast is a single run from the estimate, so it shows no uncertainty.";
            const string NoChance =
                " A fit by observation error has no chance in its future, but a forecast can draw its parameters, to "
                + "add the uncertainty of the fit.";
            return isOneStepAhead ? Single : Single + NoChance;
        }

        string future = isOneStepAhead
            ? "Each has its own process errors, which are normal in tonnes with the spread of the fit's residuals."
            : "A fit by observation error has no process error, so they leave out all chance in future production.";
        string past = HistoryText.KindOf(view) switch
        {
            HistoryKind.Bootstrap => "Each starts from its own bootstrap refit, centred on the estimate.",
            HistoryKind.Covariance => "Each starts from its own draw from the covariance of the fit.",
            _ => "The parameters are taken as exact, so the bands are too narrow. A forecast can also draw them.",
        };
        return $"The bands hold 50% and 90% of the replicates that gave a solution, out of {replicates}. "
            + $"{future} {past}";
    }

    private static string RatioCaption(ResultView view) =>
        view.HasRows(ProductionPredationTable.Schema)
            ? "Bmsy and Fmsy are those without predation, so a stock that is fished below Fmsy can still decline."
            : "F is the yield over the mean of this and next year's biomass, as in the fit.";

    /// <summary>Each year's medians, and the probabilities that a manager asks for.</summary>
    private static TextTable ByYear(ResultView view, int replicates)
    {
        BiomassQuantity[] shown =
        [
            BiomassQuantity.Biomass,
            BiomassQuantity.Yield,
            BiomassQuantity.MeanF,
            BiomassQuantity.BOverBmsy,
            BiomassQuantity.FOverFmsy,
        ];
        List<string> headings = ["Year", "Biomass (t)", "Yield (t)", "F", "B/Bmsy", "F/Fmsy"];
        Indicator[] risked = replicates > 0 ? StockStatus.Ratios : [];
        headings.AddRange(risked.Select(ratio => $"{Words.Quantity(ratio.Name)} above 1"));

        IEnumerable<string> Row(IGrouping<double, ResultRow> year)
        {
            yield return Figures.Whole(year.Key);
            foreach (BiomassQuantity quantity in shown)
            {
                yield return Figures.Amount(year.WithText(ProjectionTable.Quantity, quantity.Name)[0][Sample.P50]);
            }

            ResultRow[] risks = view[RiskTable.Schema].WithNumber(Column.Year, year.Key);
            foreach (Indicator ratio in risked)
            {
                double probability = risks.WithText(RiskTable.Quantity, ratio.Name)[0][RiskTable.Probability];
                yield return $"{Figures.Whole(100 * probability)}%";
            }
        }

        string title = replicates > 0 ? "Medians and probabilities by year" : "The projection by year";
        return new TextTable(title, headings, view[ProjectionTable.Schema].ByNumber(Column.Year).Select(Row));
    }

    private static Chart RiskChart(string species, ResultRow[] risks, string colour)
    {
        static string SeriesOf(ResultRow risk)
        {
            string quantity = Words.Quantity(risk.Text(RiskTable.Quantity));
            return risk.Text(RiskTable.Basis) switch
            {
                BiomassBenchmarks.Msy => $"{quantity} above 1",
                Benchmark.Given => $"{quantity} above its benchmark",
                string year => $"{quantity} above that of {year}",
            };
        }

        Point[] points =
        [
            .. risks.Select(risk => new Point(
                "",
                SeriesOf(risk),
                risk[Column.Year],
                100 * risk[RiskTable.Probability]
            )),
        ];
        JsonObject y = VegaLite.ValueAxis("Probability (%)");
        y["scale"] = VegaLite.Percent();
        JsonObject lines = VegaLite.DashedLines(
            VegaLite.YearAxis(),
            y,
            Palette.Runs(colour, Point.SeriesNames(points))
        );
        return new Chart(
            $"{species}: probabilities.",
            "Each replicate is compared with its own Bmsy and Fmsy.",
            VegaLite.Panels(points, lines, columns: 1)
        );
    }
}
