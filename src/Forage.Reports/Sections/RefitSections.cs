using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>A state-space fit made again: without each survey, and to data that were simulated from it.</summary>
internal static class RefitSections
{
    private const string WholeFit = "all surveys";

    public static IEnumerable<Block> LeaveOut(ResultView view)
    {
        foreach (string species in view.SpeciesIn(LeaveOutTable.Schema))
        {
            RunTotals[] runs = RunsWithout(view, species);
            RunTotals[] ofOwnSurveys = [.. runs.Where(run => IsOfOwnSurvey(view, run.Years[0]))];
            if (ofOwnSurveys.Length > 0)
            {
                yield return new Chart(
                    $"{species}: refits without each survey.",
                    "The bands are the 50% and 95% intervals of the fit to all surveys. A line that leaves them shows "
                        + "a survey on which the estimate rests.",
                    LeaveOutChart(view, species, ofOwnSurveys)
                );
            }

            yield return Changes(view, species, runs);
        }
    }

    public static IEnumerable<Block> Simulations(ResultView view)
    {
        foreach (string species in view.SpeciesIn(SimulationSummaryTable.Schema))
        {
            int refits = view.Of(SimulationsTable.Schema, species).DistinctNumbers(SimulationsTable.Simulation).Length;
            ResultRow[] summary = view.Of(SimulationSummaryTable.Schema, species);
            List<Point> points = [];
            foreach (TitledColumn total in TotalsChart.Quantities(view, species))
            {
                ResultRow[] years = summary.WithText(SimulationSummaryTable.Quantity, total.Column.Name);
                points.AddRange(
                    years.Select(row => FanChart.Of(row, total.Title, SimulationSummaryTable.Estimate, total.Divisor))
                );
            }

            yield return new Chart(
                $"{species}: refits to simulated data.",
                "The line is the fit, from which the data were simulated. The bands hold 50% and 90% of "
                    + $"{Prose.Count(refits, "refit")}. Bands that lie to one side of the line show a bias.",
                FanChart.Fans(view.Legend.ColourOf(species), points, axisTitle: null, columns: 4, independent: "y")
            );
        }

        if (view.HasRows(SimulationSummaryTable.Schema))
        {
            yield return Biases(view);
        }
    }

    /// <summary>The survey whose loss moves a last SSB most, after a space; empty if none was left out.</summary>
    public static string Sentence(ResultView view)
    {
        RunTotals? largest = view.SpeciesIn(LeaveOutTable.Schema)
            .SelectMany(species => RunsWithout(view, species))
            .Where(run => double.IsFinite(Change(view, run, Indicator.Ssb)))
            .MaxBy(run => Math.Abs(Change(view, run, Indicator.Ssb)));
        if (largest is null)
        {
            return "";
        }

        string change = Figures.Change(Change(view, largest, Indicator.Ssb));
        return $" The refit {largest.Name} changes the last SSB of {largest.Years[0].Text(Column.Species)} by "
            + $"{change}, the most of any survey left out.";
    }

    private static bool IsOfOwnSurvey(ResultView view, ResultRow row) =>
        view.Legend.NameOf(row.Text(LeaveOutTable.LeftOutSpecies)) == row.Text(Column.Species);

    /// <summary>With predation, the survey of another stock moves this one too.</summary>
    private static RunTotals[] RunsWithout(ResultView view, string species)
    {
        string NameOf(ResultRow row)
        {
            string name = $"without {row.Text(LeaveOutTable.LeftOut)}";
            return IsOfOwnSurvey(view, row)
                ? name
                : $"{name} of {view.Legend.NameOf(row.Text(LeaveOutTable.LeftOutSpecies))}";
        }

        return
        [
            .. view.Of(LeaveOutTable.Schema, species).GroupBy(NameOf).Select(run => new RunTotals(run.Key, [.. run])),
        ];
    }

    /// <summary>How far a refit's last year lies from the same year of the fit, in per cent.</summary>
    private static double Change(ResultView view, RunTotals run, Indicator total)
    {
        ResultRow last = run.Years[^1];
        double inFit = view.Of(EstimatesTable.Schema, last.Text(Column.Species))
            .WithText(EstimatesTable.Quantity, total.Name)
            .WithNumber(Column.Year, last[Column.Year])
            .Numbers(EstimatesTable.Estimate)
            .FirstOrDefault(double.NaN);
        return 100 * ((last[total.Column] / inFit) - 1);
    }

    private static JsonObject LeaveOutChart(ResultView view, string species, RunTotals[] runs)
    {
        List<Point> points = [];
        foreach (TitledColumn total in TotalsChart.Quantities(view, species))
        {
            points.AddRange(
                StatisticalSections.Fans(view, species, total).Select(point => point with { Series = WholeFit })
            );
            foreach (RunTotals run in runs)
            {
                points.AddRange(
                    run.Years.Select(row => new Point(total.Title, run.Name, row[Column.Year], total.ValueIn(row)))
                );
            }
        }

        string colour = view.Legend.ColourOf(species);
        return FanChart.Of95(FanChart.Fans(colour, points, axisTitle: null, columns: 2, independent: "y"));
    }

    private static TextTable Changes(ResultView view, string species, RunTotals[] runs)
    {
        string[] Row(RunTotals run) =>
            [
                run.Name,
                Figures.Whole(run.Years[^1][Column.Year]),
                .. Indicator.Totals.Select(total => Figures.Change(Change(view, run, total))),
            ];

        string[] headings = ["Refit", "Year", .. Indicator.Totals.Select(total => Words.Quantity(total.Name))];
        return new TextTable($"{species}: change in the last year without each survey", headings, runs.Select(Row));
    }

    private static TextTable Biases(ResultView view)
    {
        string[] Row(string species)
        {
            ResultRow[] summary = view.Of(SimulationSummaryTable.Schema, species);
            ResultRow[] lastYear = summary.WithNumber(Column.Year, summary.Numbers(Column.Year).Max());
            string BiasOf(Indicator total)
            {
                ResultRow[] rows = lastYear.WithText(SimulationSummaryTable.Quantity, total.Name);
                return Figures.Change(100 * rows.Numbers(SimulationSummaryTable.Bias).FirstOrDefault(double.NaN));
            }

            return [species, Figures.Whole(lastYear[0][Column.Year]), .. Indicator.Totals.Select(BiasOf)];
        }

        return new TextTable(
            "Bias in the last year: the median of the refits against the fit",
            ["Stock", "Year", .. Indicator.Totals.Select(total => Words.Quantity(total.Name))],
            view.SpeciesIn(SimulationSummaryTable.Schema).Select(Row)
        );
    }
}
