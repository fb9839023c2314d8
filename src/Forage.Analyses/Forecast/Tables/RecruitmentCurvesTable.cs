using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary><c>recruitment_curves.csv</c>: points along each recruitment model, for drawing it.</summary>
internal static class RecruitmentCurvesTable
{
    private const int PointsOnACurve = 81;

    /// <summary>A curve ends at this multiple of the largest SSB that was seen.</summary>
    private const double Reach = 1.1;

    public static readonly Column Model = RecruitmentTable.Model;
    public static readonly Column Ssb = RecruitmentTable.Ssb;
    public static readonly Column Fitted = RecruitmentTable.Fitted;

    public static readonly TableSchema Schema = new(
        "recruitment_curves",
        "Each model's median recruitment, from no spawners to a tenth more than were ever seen.",
        [Column.Species, Model, Ssb, Fitted]
    );

    public static ResultTable Of(IReadOnlyList<RecruitmentCurve> curves) => Schema.WithRows(curves.SelectMany(Rows));

    private static IEnumerable<Cell[]> Rows(RecruitmentCurve curve)
    {
        double[] seen = [.. curve.Fit.Pairs.Select(pair => pair.Ssb).Where(ssb => ssb > 0)];
        if (seen.Length == 0)
        {
            yield break;
        }

        foreach (double ssb in EvenSpacing.Between(0, Reach * seen.Max(), PointsOnACurve))
        {
            yield return [curve.Species, curve.ModelName, ssb, curve.Fit.Predict(ssb)];
        }
    }
}
