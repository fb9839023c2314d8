using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How well the peels predict the indices that they have not seen.</summary>
internal static class HindcastSkillSection
{
    /// <summary>In pixels. It keeps the marks of the first and last year inside the panel.</summary>
    private const int YearPadding = 14;

    private static readonly TitledColumn[] Series =
    [
        new TitledColumn(IndexPredictionsTable.Observed, "Observed"),
        new TitledColumn(IndexPredictionsTable.Predicted, "Predicted by the peel"),
        new TitledColumn(IndexPredictionsTable.Naive, "Naive: the last value"),
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(HindcastSkillTable.Schema))
        {
            yield break;
        }

        yield return new Paragraph(
            "Each peel predicts the indices of the first year that it has not seen. The mean absolute scaled error "
                + "(MASE) divides its error by that of repeating the last value, so below 1 the model has skill."
                + HowPeelsPredict(view)
        );
        yield return new TextTable(
            "Skill for each index",
            ["Stock", "Index", "Verdict", "MASE", "Mean log error", "Naive log error", "Years"],
            view[HindcastSkillTable.Schema].Select(skill => SkillRow(view, skill)),
            TextColumns: 3
        );
        foreach (string species in view[IndexPredictionsTable.Schema].DistinctTexts(Column.Species))
        {
            yield return Predictions(view, species);
        }
    }

    private static string HowPeelsPredict(ResultView view)
    {
        if (view.IsStateSpace)
        {
            return " That year is taken for each index: a peel may end in it, if another survey reaches further. "
                + "Beyond its last year a peel takes the recruits to be average, and an index is not judged if it "
                + "counts only fish that the peel has not estimated.";
        }

        return view.HasRows(StocksTable.Schema)
            ? " A peel takes the next recruits to be average, so an index of recruits alone is not judged."
            : " A peel steps into that year by its own equation, with the harvest that was taken.";
    }

    private static string[] SkillRow(ResultView view, ResultRow skill) =>
        [
            skill.Text(Column.Species),
            skill.Text(HindcastSkillTable.Index),
            Verdict(view, skill),
            Figures.Rate(skill[HindcastSkillTable.Mase]),
            Figures.Rate(skill[HindcastSkillTable.Error]),
            Figures.Rate(skill[HindcastSkillTable.NaiveError]),
            Figures.Whole(skill[HindcastSkillTable.Years]),
        ];

    /// <summary>A lack of skill stands out only if its check warns. The check's value is the index's MASE.</summary>
    private static string Verdict(ResultView view, ResultRow skill)
    {
        string verdict = skill.Text(HindcastSkillTable.Verdict);
        if (verdict != HindcastSkillTable.NoSkill)
        {
            return verdict;
        }

        bool passes = view.Of(ChecksTable.Schema, ChecksTable.Name, RetrospectiveChecks.Skill.Name)
            .WithNumber(ChecksTable.Value, skill[HindcastSkillTable.Mase])
            .Any(check => check.Text(ChecksTable.Status) == ChecksTable.Passed);
        return passes ? "worse, within chance" : verdict.ToUpperInvariant();
    }

    private static Chart Predictions(ResultView view, string species)
    {
        Point[] points = [.. view.Of(HindcastSkillTable.Schema, species).SelectMany(skill => Points(view, skill))];
        string[] names = Array.ConvertAll(Series, series => series.Title);

        static JsonObject Years()
        {
            JsonObject years = VegaLite.YearAxis();
            years["scale"]!["padding"] = YearPadding;
            return years;
        }

        JsonObject lines = VegaLite.Lines(Years(), VegaLite.ValueAxis("Index"), Palette.Cycle(names));
        JsonObject dots = VegaLite.Marks(
            VegaLite.Json("""{ "type": "circle", "size": 45, "opacity": 1 }"""),
            Years(),
            VegaLite.ValueAxis("Index"),
            Palette.Cycle(names)
        );
        string caption = view.IsStateSpace
            ? "Each prediction is that of the peel which has the index up to the year before."
            : "Each prediction is that of the peel which ends the year before.";
        if (view.Of(IndexPredictionsTable.Schema, species).Any(row => row[Column.Age] >= 0))
        {
            caption += " An index by age is drawn as the geometric mean of its ages, but its MASE counts each age.";
        }

        return new Chart(
            $"{species}: indices predicted a year ahead.",
            caption,
            VegaLite.Panels(points, VegaLite.Layers(lines, dots), columns: 3, independent: "y")
        );
    }

    private static IEnumerable<Point> Points(ResultView view, ResultRow skill)
    {
        string index = skill.Text(HindcastSkillTable.Index);
        string panel = $"{index}: MASE {Figures.Rate(skill[HindcastSkillTable.Mase])}, {Verdict(view, skill)}";
        ResultRow[] rows = view.Of(IndexPredictionsTable.Schema, skill.Text(Column.Species))
            .WithText(IndexPredictionsTable.Index, index);
        foreach (TitledColumn series in Series)
        {
            foreach (IGrouping<double, ResultRow> year in rows.ByNumber(Column.Year))
            {
                double geometricMean = Math.Exp(year.Average(row => Math.Log(series.ValueIn(row))));
                yield return new Point(panel, series.Title, year.Key, geometricMean);
            }
        }
    }
}
