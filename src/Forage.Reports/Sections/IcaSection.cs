using System.Text.Json.Nodes;
using Forage.Analyses.Vpa;
using Forage.Data.Results;
using Forage.Models.Vpa;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How integrated catch at age fits the catches of its separable years.</summary>
internal static class IcaSection
{
    private const string Observed = "Observed";
    private const string Fitted = "Fitted";

    /// <summary>Nothing for a stock of another method.</summary>
    public static IEnumerable<Block> Blocks(ResultView view, string species)
    {
        ResultRow[] catches = view.Of(CatchFitTable.Schema, species);
        if (catches.Length == 0)
        {
            yield break;
        }

        yield return Totals(species, catches);
        yield return Residuals(species, catches);
        yield return Selectivity(
            species,
            view.Of(SeparableSelectivityTable.Schema, species),
            view.Legend.ColourOf(species)
        );
        yield return Objective(species, catches, view.Of(IndexFitTable.Schema, species));
    }

    /// <summary>In tonnes, or in numbers for a stock without weights.</summary>
    private static Chart Totals(string species, ResultRow[] catches)
    {
        bool hasWeights = catches.All(row => double.IsFinite(row[CatchFitTable.FittedYield]));
        Column observed = hasWeights ? CatchFitTable.ObservedYield : CatchFitTable.Observed;
        Column fitted = hasWeights ? CatchFitTable.FittedYield : CatchFitTable.Fitted;
        List<Point> points = [];
        foreach (IGrouping<double, ResultRow> year in catches.GroupBy(row => row[Column.Year]))
        {
            points.Add(new Point(Panel: "", Observed, year.Key, year.Sum(row => row[observed])));
            points.Add(new Point(Panel: "", Fitted, year.Key, year.Sum(row => row[fitted])));
        }

        string axis = hasWeights ? "Yield (t)" : "Catch (thousands)";
        return new Chart(
            $"{species}: given and fitted catch in the separable years.",
            "Summed over the true ages. The catch and yield in the rest of this report are the fitted ones, "
                + "unless the VPA is set to reproduce the given catch.",
            SeriesChart.Fit(points, VegaLite.BandAxis("Year", points), axis, columns: 1)
        );
    }

    private static Chart Residuals(string species, ResultRow[] catches)
    {
        static Residual ResidualOf(ResultRow row) =>
            new(Panel: "", row[Column.Year], row[Column.Age], row[CatchFitTable.Residual]);

        IEnumerable<ResultRow> used = catches.Where(row => row[CatchFitTable.Weight] > 0);
        return new Chart(
            $"{species}: catch residuals.",
            "ln(observed ÷ fitted), before weighting. Runs of one sign along an age mean that selectivity changed.",
            ResidualChart.Bubbles(used.Select(ResidualOf), subject: "Catch")
        );
    }

    private static Chart Selectivity(string species, ResultRow[] ages, string colour)
    {
        const double Deviate95 = 1.96;
        const string Estimate = "Estimate";

        static Point AtAge(ResultRow row)
        {
            double selectivity = row[SeparableSelectivityTable.Selectivity];
            double spread = Math.Exp(Deviate95 * row[SeparableSelectivityTable.StandardError] / selectivity);
            return new Point(Panel: "", Estimate, row[Column.Age], selectivity)
            {
                More = [new PointField("low", selectivity / spread), new PointField("high", selectivity * spread)],
            };
        }

        Point[] points = Array.ConvertAll(ages, AtAge);
        JsonObject Marks(string mark) =>
            VegaLite.Marks(VegaLite.Json(mark), VegaLite.BandAxis("Age", points), VegaLite.ValueAxis("Selectivity"));

        JsonObject line = Marks($$"""{ "type": "line", "color": "{{colour}}", "point": { "color": "{{colour}}" } }""");
        JsonObject bars = Marks($$"""{ "type": "rule", "color": "{{colour}}" }""");
        bars["encoding"]!["y"]!["field"] = "low";
        bars["encoding"]!["y2"] = VegaLite.Json("""{ "field": "high" }""");
        return new Chart(
            $"{species}: selectivity in the separable years.",
            "F relative to that at the reference age, with its 95% interval. An age without a bar is fixed.",
            VegaLite
                .Panels(points, VegaLite.Layers(bars, line), columns: 1)
                .WithColumns(
                    ("x", "Age"),
                    ("y", "Selectivity"),
                    ("low", "Lower 95% limit"),
                    ("high", "Upper 95% limit")
                )
        );
    }

    private static TextTable Objective(string species, ResultRow[] catches, ResultRow[] indices)
    {
        Term[] ofCatches =
        [
            .. catches
                .Where(row => row[CatchFitTable.Weight] > 0)
                .Select(row => new Term(Ica.CatchSource, row[CatchFitTable.Residual], row[CatchFitTable.Weight])),
        ];
        IEnumerable<Term> ofIndices = indices.Select(row => new Term(
            row.Text(IndexFitTable.Index),
            row[IndexFitTable.Residual],
            row[IndexFitTable.Weight]
        ));
        Term[] terms = [.. ofCatches, .. ofIndices];

        static string[] Row(string source, Term[] ofSource) =>
            [
                source,
                Figures.Whole(ofSource.Length),
                Figures.Amount(ofSource.Average(term => term.Weight)),
                Figures.Amount(Math.Sqrt(ofSource.Average(term => term.Residual * term.Residual))),
                Figures.Amount(ofSource.Sum(term => term.Weight * term.Residual * term.Residual)),
            ];

        IEnumerable<string[]> bySource = terms.GroupBy(term => term.Source).Select(part => Row(part.Key, [.. part]));
        string[] headings = ["Data", "Observations", "Mean weight", "RMS of log residuals", "Weighted sum of squares"];
        return new TextTable($"{species}: the parts of the objective", headings, bySource.Append(Row("All", terms)));
    }

    /// <summary>One observation's log residual and weight, and the catch or index that it is from.</summary>
    private sealed record Term(string Source, double Residual, double Weight);
}
