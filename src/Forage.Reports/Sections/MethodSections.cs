using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Analyses.Vpa;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Single-species methods side by side, and the diagnostics of those that use no index.</summary>
internal static class MethodSections
{
    private const int MostUnfoldedParameters = 20;

    private static readonly TitledColumn[] CatchCurveLines =
    [
        new TitledColumn(CatchCurvesTable.ZChapmanRobson, "Z, Chapman-Robson"),
        new TitledColumn(CatchCurvesTable.ZRegression, "Z, regression"),
        new TitledColumn(CatchCurvesTable.F, "Terminal F used"),
    ];

    /// <summary>Each stock's totals by each configuration of its VPA.</summary>
    public static IEnumerable<Block> Comparison(ResultView view)
    {
        static string[] LastYear(RunTotals run) => [run.Name, .. TotalsText.Cells(run.Years[^1])];

        foreach (string species in view.SpeciesIn(MethodsTable.Schema))
        {
            RunTotals[] runs = Configurations(view.Of(MethodsTable.Schema, species));
            yield return new Chart(
                $"{species}: methods side by side.",
                $"The rest of this report uses the first, {runs[0].Name}.",
                TotalsChart.Lines(view, species, runs, columns: 2)
            );
            yield return new TextTable(
                $"{species}: the last year by each method",
                ["Configuration", .. TotalsText.Headings],
                runs.Select(LastYear)
            );
        }

        foreach (Block block in CoupledSection.Comparison(view))
        {
            yield return block;
        }
    }

    /// <summary>Catch curves, separable fits, fleets, and any model's statistics and parameters.</summary>
    public static IEnumerable<Block> Fits(ResultView view)
    {
        foreach (string species in view.Species)
        {
            ResultRow[] curves = view.Of(CatchCurvesTable.Schema, species);
            if (curves.Length > 0)
            {
                yield return CatchCurves(species, curves);
            }

            ResultRow[] residuals = view.Of(CatchRatioResidualsTable.Schema, species);
            if (residuals.Length > 0)
            {
                yield return SeparableResiduals(species, residuals);
            }

            foreach (Block block in IcaSection.Blocks(view, species).Concat(FleetSection.Blocks(view, species)))
            {
                yield return block;
            }
        }

        if (view.HasRows(VpaFitTable.Schema))
        {
            yield return Statistics(view[VpaFitTable.Schema]);
        }

        if (view.HasRows(ParametersTable.Schema))
        {
            TextTable parameters = Parameters(view[ParametersTable.Schema], view.Legend);
            const string AsFitted = "Parameters as they are fitted, each named for the first of the ages that share it";
            yield return view.IsStateSpace ? parameters with { Title = AsFitted } : parameters;
        }
    }

    /// <summary>What every table and figure calls one of a stock's configurations.</summary>
    public static string NameOf(ResultView view, string species, string configuration)
    {
        RunTotals[] runs = Configurations(view.Of(MethodsTable.Schema, species));
        return Array.Find(runs, run => run.Years[0].Text(MethodsTable.Configuration) == configuration)?.Name
            ?? configuration;
    }

    /// <summary>Runs are labelled with their methods, unless two would then have the same label.</summary>
    private static RunTotals[] Configurations(ResultRow[] rows)
    {
        RunTotals[] runs = [.. rows.ByText(MethodsTable.Configuration).Select(run => new RunTotals(run.Key, [.. run]))];
        RunTotals[] labelled = [.. runs.Select(run => run with { Name = LabelWithMethod(run) })];
        bool labelsDiffer = labelled.DistinctBy(run => run.Name).Count() == labelled.Length;
        return labelsDiffer ? labelled : runs;
    }

    private static string LabelWithMethod(RunTotals run)
    {
        string method = run.Years[0].Text(MethodsTable.Method);

        // A stock's own configuration is named for its section of the project, which tells a reader nothing.
        bool nameAddsNothing = run.Name == VpaKeys.Vpa.Name || run.Name == method;
        return nameAddsNothing ? method : $"{run.Name} ({method})";
    }

    private static Chart CatchCurves(string species, ResultRow[] curves)
    {
        List<Point> points = [];
        foreach (TitledColumn line in CatchCurveLines)
        {
            foreach (ResultRow row in curves)
            {
                points.Add(new Point(Panel: "", line.Title, row[CatchCurvesTable.YearClass], line.ValueIn(row)));
            }
        }

        JsonObject x = VegaLite.YearAxis();
        x["title"] = "Year class";
        JsonObject colour = Palette.Of(CatchCurveLines.Select(line => line.Title)).Channel(title: null, points);
        JsonObject lines = VegaLite.Lines(x, VegaLite.ValueAxis("Mortality (per year)"), colour);
        lines["mark"]!["point"] = true;
        return new Chart(
            $"{species}: catch curves.",
            "Each year class's mortality over its fully recruited ages.",
            VegaLite.Panels(points, lines, columns: 1)
        );
    }

    private static Chart SeparableResiduals(string species, ResultRow[] rows)
    {
        static Residual ResidualOf(ResultRow row) =>
            new(Panel: "", row[Column.Year], row[Column.Age], row[CatchRatioResidualsTable.Residual]);

        return new Chart(
            $"{species}: residuals of the separable fit.",
            "Observed less fitted ln(next year's catch ÷ this catch) along each cohort. "
                + "Runs of one sign mean that selectivity changed.",
            ResidualChart.Bubbles(rows.Select(ResidualOf), subject: "Ratio")
        );
    }

    private static TextTable Statistics(ResultRow[] statistics)
    {
        // Some statistics are counts, which need no decimals.
        static string Value(double value) => double.IsInteger(value) ? Prose.Grouped(value) : Figures.Amount(value);
        static string[] Row(ResultRow row) =>
            [row.Text(Column.Species), Words.Quantity(row.Text(VpaFitTable.Statistic)), Value(row[VpaFitTable.Value])];

        return new TextTable("Fit", ["Stock", "Statistic", "Value"], statistics.Select(Row), TextColumns: 2);
    }

    /// <summary>The last column is each parameter's status where the model gives one, and otherwise its CV.</summary>
    private static TextTable Parameters(ResultRow[] parameters, SpeciesLegend legend)
    {
        bool hasStatus = parameters[0].Has(StatisticalParametersTable.Status);

        string[] Row(ResultRow row)
        {
            double estimate = row[ParametersTable.Value];
            double standardError = row[ParametersTable.StandardError];
            double cv = standardError / Math.Abs(estimate);
            return
            [
                KeyWords.OfParameter(row.Text(ParametersTable.Parameter), legend).Heading,
                Figures.Amount(estimate),
                Figures.Amount(standardError),
                hasStatus ? row.Text(StatisticalParametersTable.Status) : Figures.Amount(cv),
            ];
        }

        string[] headings = ["Parameter", "Estimate", "Standard error", hasStatus ? "Status" : "CV"];
        return new TextTable("Parameters", headings, parameters.Select(Row))
        {
            Folded = parameters.Length > MostUnfoldedParameters,
        };
    }
}
