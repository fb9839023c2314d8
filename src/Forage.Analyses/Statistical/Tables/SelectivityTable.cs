using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>selectivity.csv</c>: the curve of each fishery, and of each survey that has one.</summary>
internal static class SelectivityTable
{
    public static readonly Column Fleet = StatisticalColumns.Fleet;
    public static readonly Column Selectivity = new("selectivity", "", "Scaled to a greatest value of 1.");
    public static readonly Column Relative = new("relative", "", "As fitted: 1 at the reference age.");

    public static readonly TableSchema Schema = new(
        "selectivity",
        "The fitted selectivities.",
        [Column.Species, Fleet, Column.Age, Selectivity, Relative]
    );

    public static ResultTable Of(StatisticalResult fit) =>
        Schema.WithRows(fit.Input.StockIndices.SelectMany(stock => RowsOfStock(fit, stock)));

    private static List<Cell[]> RowsOfStock(StatisticalResult fit, int stock)
    {
        StatisticalStock input = fit.Input.Stocks[stock];
        List<Cell[]> rows = [.. RowsOfCurve(fit, stock, StatisticalColumns.Fishery, input.Fishery)];
        foreach (Survey survey in input.Surveys)
        {
            if (survey.Selectivity is not null)
            {
                rows.AddRange(RowsOfCurve(fit, stock, survey.Index.Name, survey.Selectivity));
            }
        }

        return rows;
    }

    private static IEnumerable<Cell[]> RowsOfCurve(StatisticalResult fit, int stock, string fleet, Selectivity curve)
    {
        double greatest = curve.Ages.Max(age => fit.SelectivityAt(stock, curve, age));
        foreach (int age in curve.Ages)
        {
            double relative = fit.SelectivityAt(stock, curve, age);
            yield return [fit.Input.NameOf(stock), fleet, age, relative / greatest, relative];
        }
    }
}
