using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>combined_surveys.csv</c>: how far each merged survey strays from the combined index.</summary>
internal static class CombinedSurveysTable
{
    public static readonly Column Fleet = StatisticalColumns.Fleet;
    public static readonly Column ProcessError = new(
        "process_error",
        "",
        "The posterior mean of its σ, beyond its sampling error."
    );

    public static readonly TableSchema Schema = new(
        "combined_surveys",
        "The surveys behind it.",
        [Column.Species, Fleet, ProcessError]
    );

    public static ResultTable Of(StatisticalResult fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(StatisticalResult fit)
    {
        foreach (CombinedSurveys merged in fit.Combinations)
        {
            foreach ((Survey survey, double processError) in merged.Surveys.Zip(merged.Combination.ProcessErrors))
            {
                yield return [fit.Input.NameOf(merged.Stock), survey.Index.Name, processError];
            }
        }
    }
}
