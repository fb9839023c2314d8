using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>hindcast_skill.csv</c>: a row for each index.</summary>
internal static class HindcastSkillTable
{
    // The values of the column Verdict.
    public const string Skill = "skill";
    public const string NoSkill = "no skill";
    public const string NotJudged = "not judged";

    public static readonly Column Index = new("index", "", "The index that is predicted.");
    public static readonly Column Years = new("years", "", "In how many years it is predicted.");
    public static readonly Column Predictions = new("predictions", "", "How many values are predicted, over all ages.");
    public static readonly Column Error = new("error", "", "The mean absolute value of ln(observed ÷ predicted).");
    public static readonly Column NaiveError = new("naive_error", "", "The same for the naive forecast.");
    public static readonly Column Mase = new("mase", "", "The mean absolute scaled error: error ÷ naive_error.");
    public static readonly Column Verdict = new(
        "verdict",
        "",
        "skill, or no skill above 1; not judged for an index of recruits alone, or with fewer than three years."
    );

    public static readonly TableSchema Schema = new(
        "hindcast_skill",
        "How well the peels predict each index a year ahead, against repeating its last value.",
        [Column.Species, Index, Years, Predictions, Error, NaiveError, Mase, Verdict]
    );

    public static ResultTable Of(IReadOnlyList<HindcastSkill> skills) => Schema.WithRows(skills.Select(Row));

    private static Cell[] Row(HindcastSkill skill) =>
        [
            skill.Species,
            skill.Index,
            skill.Years,
            skill.Predictions.Length,
            skill.Error,
            skill.NaiveError,
            skill.Mase,
            VerdictOf(skill),
        ];

    private static string VerdictOf(HindcastSkill skill)
    {
        if (!skill.IsJudged)
        {
            return NotJudged;
        }

        return skill.HasSkill ? Skill : NoSkill;
    }
}
