using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>diet_fit.csv</c>: each prey's share of each diet sample beside the model's.</summary>
internal static class DietFitTable
{
    public static readonly Column FirstYear = new("first_year", "", "The sample's first year.");
    public static readonly Column LastYear = new("last_year", "", "Its last.");
    public static readonly Column Observed = StatisticalColumns.ObservedProportion;
    public static readonly Column Fitted = StatisticalColumns.FittedProportion;
    public static readonly Column Residual = StatisticalColumns.PearsonResidual;

    public static readonly TableSchema Schema = new(
        "diet_fit",
        "The diet samples beside the fit.",
        [Column.Predator, Column.Class, Column.Prey, FirstYear, LastYear, Observed, Fitted, Residual]
    );

    public static ResultTable Of(StatisticalResult fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(StatisticalResult fit)
    {
        foreach ((DietDatum datum, double fitted) in fit.FittedDiets())
        {
            Predator predator = datum.Predator;
            DietSample sample = datum.Sample;
            string prey = datum.IsOtherFood
                ? StatisticalColumns.OtherFood
                : fit.Input.NameOf(predator.Links[datum.Link].Prey);
            Cell[] proportions = StatisticalColumns.Proportions(datum.Observed, fitted, predator.DietSampleSize);
            yield return [predator.Name, sample.Class, prey, sample.Years.First, sample.Years.Last, .. proportions];
        }
    }
}
