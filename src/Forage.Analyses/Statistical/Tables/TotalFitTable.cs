using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>total_fit.csv</c>: each yearly catch and survey total beside the model's.</summary>
internal static class TotalFitTable
{
    public static readonly Column Fleet = StatisticalColumns.Fleet;
    public static readonly Column Observed = new("observed", "t, or as the index", "The observation.");
    public static readonly Column Fitted = new("fitted", "t, or as the index", "The model's value.");
    public static readonly Column Residual = new("residual", "", "ln(observed ÷ fitted).");
    public static readonly Column Sd = new("sd", "", "The standard deviation that its weight stands for.");
    public static readonly Column Q = new(
        "q",
        "index per thousand, or per tonne",
        "A survey's catchability at its reference age."
    );

    public static readonly TableSchema Schema = new(
        "total_fit",
        "The total catches and survey indices beside the fit.",
        [Column.Species, Fleet, Column.Year, Observed, Fitted, Residual, Sd, Q]
    );

    public static ResultTable Of(StatisticalResult fit)
    {
        IEnumerable<FittedDatum<TotalDatum>> totals = fit.FittedTotals().OrderBy(total => total.Datum.Stock);
        return Schema.WithRows(totals.Select(total => Row(fit, total.Datum, total.Fitted)));
    }

    private static Cell[] Row(StatisticalResult fit, TotalDatum datum, double fitted)
    {
        double residual = Math.Log(datum.Observed / fitted);

        // The weight of a squared log residual is λ = 1/(2·sd²).
        double lambda = fit.Input.ObservationsOf(datum.Fleet).Lambda;
        double sd = 1 / Math.Sqrt(2 * lambda);

        Cell[] labels = [fit.Input.NameOf(datum.Stock), datum.Fleet.Name, datum.Year];
        if (datum.Survey is null)
        {
            double observedTonnes = ModelUnits.FromModel(datum.Observed);
            double fittedTonnes = ModelUnits.FromModel(fitted);
            return [.. labels, observedTonnes, fittedTonnes, residual, sd, double.NaN];
        }

        double q = ModelUnits.CatchabilityFromModel(fit.CatchabilityOf(datum.Stock, datum.Survey));
        return [.. labels, datum.Observed, fitted, residual, sd, q];
    }
}
