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

    public static ResultTable Of(StatisticalResult fit) => Of(fit.FittedDiets(), fit.Input.NameOf);

    /// <param name="shares">The fitted shares.</param>
    /// <param name="nameOf">Gives the name of the stock at a position.</param>
    public static ResultTable Of(IEnumerable<FittedDatum<DietDatum>> shares, Func<int, string> nameOf) =>
        Schema.WithRows(Rows(shares, nameOf));

    private static IEnumerable<Cell[]> Rows(IEnumerable<FittedDatum<DietDatum>> shares, Func<int, string> nameOf)
    {
        foreach ((DietDatum datum, double fitted) in shares)
        {
            Predator predator = datum.Predator;
            DietSample sample = datum.Sample;
            string prey = datum.IsOtherFood ? StatisticalColumns.OtherFood : nameOf(predator.Links[datum.Link].Prey);
            Cell[] proportions = StatisticalColumns.Proportions(datum.Observed, fitted, predator.DietSampleSize);
            yield return [predator.Name, sample.Class, prey, sample.Years.First, sample.Years.Last, .. proportions];
        }
    }
}
