using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>production_fit.csv</c>: each observation beside its prediction.</summary>
internal static class ProductionFitTable
{
    public static readonly Column Index = new("index", "", "The index, or biomass.");
    public static readonly Column Observed = new("observed", "", "The datum.");
    public static readonly Column Predicted = new("predicted", "", "The model's value.");
    public static readonly Column Residual = new(
        "residual",
        "",
        "Observed less predicted: in tonnes one step ahead, else of their logarithms."
    );
    public static readonly Column Weight = new("weight", "", "The index's weight, times the robust weight.");

    public static readonly TableSchema Schema = new(
        "production_fit",
        "The observations of a production model, and its predictions.",
        [Column.Species, Index, Column.Year, Observed, Predicted, Residual, Weight]
    );

    public static ResultTable Of(ProductionFit fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(ProductionFit fit)
    {
        ProductionInput input = fit.Input;
        foreach ((int i, Observation observation) in fit.Observations.Index())
        {
            string index = input.Observed[observation.Series].Name;
            int year = input.Years.First + observation.Year;
            yield return
            [
                input.Name,
                index,
                year,
                observation.Value,
                fit.Predicted(i),
                fit.Residuals[i],
                fit.Weights[i],
            ];
        }
    }
}
