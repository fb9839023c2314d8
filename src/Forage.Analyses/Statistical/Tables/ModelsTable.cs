using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Statistical;

/// <summary><c>models.csv</c>.</summary>
internal static class ModelsTable
{
    public static readonly Column Model = new("model", "", "The model, or the analysis.");

    public static readonly TableSchema Schema = new(
        "models",
        "Each stock's totals by each model. Recruits and their M2 are empty where the first ages differ.",
        [Column.Species, Model, Column.Year, .. Indicator.Columns]
    );

    /// <summary>The stocks of one fit, as each of some runs estimates them.</summary>
    public static ResultTable Of(StockResult[] fitted, IReadOnlyList<LabelledRun> runs) =>
        Schema.WithRows(
            from stock in fitted
            from run in runs
            from estimate in run.Stocks
            where estimate.Stock.Name == stock.Stock.Name
            from year in estimate.Stock.Years
            select Row(run.Label, estimate, year, recruitAge: stock.Stock.Ages.First)
        );

    private static Cell[] Row(string model, StockResult stock, int year, int recruitAge)
    {
        List<Cell> cells = [stock.Stock.Name, model, year];
        foreach (Indicator indicator in Indicator.All)
        {
            bool isOfRecruits = indicator == Indicator.Recruits || indicator == Indicator.RecruitM2;
            bool isComparable = !isOfRecruits || stock.Stock.Ages.First == recruitAge;
            cells.Add(isComparable ? indicator.InYear(stock, year) : double.NaN);
        }

        return [.. cells];
    }
}
