using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>age_fit.csv</c>: each proportion at age of the catches and surveys beside the model's.</summary>
internal static class AgeFitTable
{
    public static readonly Column Fleet = StatisticalColumns.Fleet;
    public static readonly Column Observed = StatisticalColumns.ObservedProportion;
    public static readonly Column Fitted = StatisticalColumns.FittedProportion;
    public static readonly Column Residual = StatisticalColumns.PearsonResidual;

    public static readonly TableSchema Schema = new(
        "age_fit",
        "The age compositions beside the fit.",
        [Column.Species, Fleet, Column.Year, Column.Age, Observed, Fitted, Residual]
    );

    public static ResultTable Of(StatisticalResult fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(StatisticalResult fit)
    {
        foreach ((AgeDatum datum, double fitted) in fit.FittedAges().OrderBy(proportion => proportion.Datum.Stock))
        {
            double sampleSize = fit.Input.ObservationsOf(datum.Fleet).SampleSize;
            Cell[] proportions = StatisticalColumns.Proportions(datum.Observed, fitted, sampleSize);
            yield return [fit.Input.NameOf(datum.Stock), datum.Fleet.Name, datum.Year, datum.Age, .. proportions];
        }
    }
}
