using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>index_predictions.csv</c>: what <see cref="HindcastSkillTable"/> sums up.</summary>
internal static class IndexPredictionsTable
{
    public static readonly Column Index = HindcastSkillTable.Index;
    public static readonly Column Observed = new("observed", "as the index", "The observation.");
    public static readonly Column Predicted = new(
        "predicted",
        "as the index",
        "What the peel that ends a year earlier expects."
    );
    public static readonly Column Naive = new("naive", "as the index", "The last observation that this peel has seen.");

    public static readonly TableSchema Schema = new(
        "index_predictions",
        "The observations of the year after each peel's last, beside the peel's prediction and the naive forecast.",
        [Column.Species, Index, Column.Year, Column.Age, Observed, Predicted, Naive]
    );

    public static ResultTable Of(IReadOnlyList<HindcastSkill> skills) =>
        Schema.WithRows(skills.SelectMany(skill => skill.Predictions, Row));

    private static Cell[] Row(HindcastSkill skill, IndexPrediction value) =>
        [skill.Species, skill.Index, value.Year, value.Age, value.Observed, value.Predicted, value.Naive];
}
