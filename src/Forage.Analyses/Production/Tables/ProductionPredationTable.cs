using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>predation.csv</c> of a production model.</summary>
internal static class ProductionPredationTable
{
    public static readonly Column Eaten = BiomassColumns.Eaten;
    public static readonly Column M2 = BiomassColumns.M2;
    public static readonly Column PerPredator = new(
        "per_predator",
        "t",
        "Eaten for each unit of the predator's abundance."
    );

    public static readonly TableSchema Schema = new(
        "predation",
        "What each predator eats in a year.",
        [Column.Predator, Column.Prey, Column.Year, Eaten, M2, PerPredator]
    );

    public static ResultTable Of(ProductionFit fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(ProductionFit fit)
    {
        foreach ((int position, Series predator) in fit.Input.Predators.Index())
        {
            foreach ((int t, int year) in fit.Input.Years.Index())
            {
                double eaten = fit.Dynamics.Eaten(fit.Values, position, t, fit.Biomass[t]);
                if (double.IsFinite(eaten))
                {
                    double m2 = fit.Rate(t, eaten);
                    double perPredator = eaten / predator.Values[t];
                    yield return [predator.Name, fit.Input.Name, year, eaten, m2, perPredator];
                }
            }
        }
    }
}
