using System.Text.Json.Nodes;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The stock-recruitment models that were fitted for a forecast.</summary>
internal static class RecruitmentSection
{
    /// <summary>The series of the dots in <see cref="LinesAndDots"/>.</summary>
    public const string ObservedSeries = "seen";

    private static readonly string[] FitHeadings =
    [
        "Model",
        "Caveat",
        "Slope or level a",
        "Density dependence b",
        "Exponent g",
        "Years",
        "SD of log residuals",
        "R²",
        "Autocorrelation",
        "ΔAIC",
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view.SpeciesIn(RecruitmentFitsTable.Schema))
        {
            ResultRow[] fits = view.Of(RecruitmentFitsTable.Schema, species);
            string? modelInUse = fits.FirstOrDefault(IsInUse)?.Text(RecruitmentFitsTable.Model);
            if (view.Of(RecruitmentCurvesTable.Schema, species).Length > 0)
            {
                yield return Curves(view, species, modelInUse);
            }

            // A random walk has no curve, and so no residuals from one.
            ResultRow[] fitted = view.Of(RecruitmentTable.Schema, species);
            if (modelInUse is not null && fitted.WithText(RecruitmentTable.Model, modelInUse).Length > 0)
            {
                yield return Residuals(view, species, modelInUse);
            }

            string title = $"{species}: recruitment models, all with lognormal errors";
            yield return new TextTable(title, FitHeadings, fits.Select(fit => FitRow(fit, fits)), TextColumns: 2);
        }
    }

    private static bool IsInUse(ResultRow fit) => fit[RecruitmentFitsTable.InUse] == 1;

    private static string ModelLabel(string model, bool isInUse)
    {
        const string OfAssessment = "fitted-";
        string name = model.StartsWith(OfAssessment, StringComparison.Ordinal)
            ? $"the assessment's {model[OfAssessment.Length..]}"
            : model;
        return isInUse ? $"{name} (in use)" : name;
    }

    private static string[] FitRow(ResultRow fit, ResultRow[] allFits)
    {
        double lowestAic = allFits.Numbers(RecruitmentFitsTable.Aic).Where(aic => !double.IsNaN(aic)).Min();
        return
        [
            ModelLabel(fit.Text(RecruitmentFitsTable.Model), IsInUse(fit)),
            fit.Text(RecruitmentFitsTable.Caveat),
            Figures.Amount(fit[RecruitmentFitsTable.A]),
            Figures.Amount(fit[RecruitmentFitsTable.B]),
            Figures.Amount(fit[RecruitmentFitsTable.G]),
            Figures.Whole(fit[RecruitmentFitsTable.Pairs]),
            Figures.Rate(fit[RecruitmentFitsTable.Sigma]),
            Figures.Rate(fit[RecruitmentFitsTable.RSquared]),
            Figures.Rate(fit[RecruitmentFitsTable.Autocorrelation]),
            Figures.Amount(fit[RecruitmentFitsTable.Aic] - lowestAic),
        ];
    }

    private static Chart Curves(ResultView view, string species, string? modelInUse)
    {
        // The table repeats the historical pairs of spawners and recruits for each model.
        ResultRow[] pairs = view.Of(RecruitmentTable.Schema, species)
            .Where(row => row[RecruitmentTable.Ssb] > 0)
            .DistinctBy(row => row[Column.Year])
            .ToArray();
        DisplayUnit numbers = DisplayUnit.OfThousands(pairs.Numbers(RecruitmentTable.Recruits));
        DisplayUnit tonnes = DisplayUnit.OfTonnes(pairs.Numbers(RecruitmentTable.Ssb));

        ResultRow[] curves = view.Of(RecruitmentCurvesTable.Schema, species);
        List<Point> points = [];
        foreach (ResultRow row in curves)
        {
            string model = row.Text(RecruitmentCurvesTable.Model);
            double ssb = row[RecruitmentCurvesTable.Ssb] / tonnes.Divisor;
            double recruits = row[RecruitmentCurvesTable.Fitted] / numbers.Divisor;
            points.Add(new Point(Panel: "", ModelLabel(model, model == modelInUse), ssb, recruits));
        }

        foreach (ResultRow pair in pairs)
        {
            double ssb = pair[RecruitmentTable.Ssb] / tonnes.Divisor;
            double recruits = pair[RecruitmentTable.Recruits] / numbers.Divisor;
            var year = new PointField("year", pair[Column.Year]);
            points.Add(new Point(Panel: "", ObservedSeries, ssb, recruits) { More = [year] });
        }

        string[] legend = curves
            .DistinctTexts(RecruitmentCurvesTable.Model)
            .OrderBy(model => model != modelInUse)
            .Select(model => ModelLabel(model, model == modelInUse))
            .ToArray();
        JsonObject colour = Palette.Runs(view.Legend.ColourOf(species), legend);
        JsonObject layers = LinesAndDots(colour, $"SSB ({tonnes.Name})", $"Recruits ({numbers.Name})");
        return new Chart(
            $"{species}: recruits against spawners.",
            "Dots are the historical run; lines are each model's median.",
            VegaLite.Panels(points, layers, columns: 1)
        );
    }

    /// <summary>Curves of recruits against spawners, and a dot for each year.</summary>
    public static JsonObject LinesAndDots(JsonObject colour, string xTitle, string yTitle)
    {
        JsonObject lines = VegaLite.DashedLines(VegaLite.NumberAxis(xTitle), VegaLite.ValueAxis(yTitle), colour);
        JsonObject dots = VegaLite.Marks(
            VegaLite.Json("""{ "type": "circle", "color": "#1c2530", "size": 45 }"""),
            VegaLite.NumberAxis(xTitle),
            VegaLite.ValueAxis(yTitle)
        );
        JsonArray tooltip = dots["encoding"]!["tooltip"]!.AsArray();
        tooltip.Insert(0, VegaLite.Json("""{ "field": "year", "title": "Year" }"""));
        return VegaLite.Layers(VegaLite.AllBut(ObservedSeries, lines), VegaLite.Only(ObservedSeries, dots));
    }

    private static Chart Residuals(ResultView view, string species, string modelInUse)
    {
        static Point PointOf(ResultRow row) =>
            new(Panel: "", Series: "", row[Column.Year], row[RecruitmentTable.Residual]);

        ResultRow[] years = view.Of(RecruitmentTable.Schema, species).WithText(RecruitmentTable.Model, modelInUse);
        Point[] points = [.. years.Select(PointOf)];
        return new Chart(
            $"{species}: residuals of the model in use.",
            "The forecast draws each year afresh, so it understates the risk if these come in runs.",
            ResidualChart.Bars(points, "ln(observed ÷ fitted)", height: 120, columns: 1)
        );
    }
}
