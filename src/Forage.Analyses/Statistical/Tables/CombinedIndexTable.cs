using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>combined_index.csv</c>: the one index that stands for a stock's merged surveys.</summary>
internal static class CombinedIndexTable
{
    public static readonly Column Index = new("index", "", "The posterior mean.");
    public static readonly Column Cv = new("cv", "", "Its posterior CV.");

    public static readonly TableSchema Schema = new(
        "combined_index",
        "Conn's index of each stock whose surveys are merged.",
        [Column.Species, Column.Year, Index, Cv]
    );

    public static ResultTable Of(StatisticalResult fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(StatisticalResult fit)
    {
        foreach (CombinedSurveys merged in fit.Combinations)
        {
            string species = fit.Input.NameOf(merged.Stock);
            foreach ((int i, int year) in fit.Input.Years.Index())
            {
                yield return [species, year, merged.Combination.Index[i], merged.Combination.Cv[i]];
            }
        }
    }
}
