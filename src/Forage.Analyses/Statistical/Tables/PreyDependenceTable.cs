using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>prey_dependence.csv</c>: the curves of prey-dependent mortality, and what they were fitted to.</summary>
internal static class PreyDependenceTable
{
    public static readonly Column Group = new("group", "", "Its name.");
    public static readonly Column Ratio = new("ratio", "per year", "Prey eaten ÷ predator biomass.");
    public static readonly Column M1 = new("m1", "per year", "The group's mean M1 by the Weibull curve.");
    public static readonly Column Scale = new("scale", "", "The curve's scale.");
    public static readonly Column Shape = new("shape", "", "Its shape.");
    public static readonly Column Observed = new("observed", "per year", "The M that the curve was fitted to.");
    public static readonly Column RatioWithoutLink = new(
        "ratio_without_link",
        "per year",
        "The ratio that it was fitted on."
    );

    public static readonly TableSchema Schema = new(
        "prey_dependence",
        "Natural mortality against the prey eaten, for each age group that responds to it.",
        [Column.Predator, Group, Column.Year, Ratio, M1, Scale, Shape, Observed, RatioWithoutLink]
    );

    public static ResultTable Of(StatisticalResult fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(StatisticalResult fit)
    {
        foreach (Predator predator in fit.Input.Predators)
        {
            foreach (MortalityGroup group in predator.PreyDependence?.Groups ?? [])
            {
                foreach (int year in fit.Input.Years)
                {
                    yield return Row(fit, predator, group, year);
                }
            }
        }
    }

    private static Cell[] Row(StatisticalResult fit, Predator predator, MortalityGroup group, int year)
    {
        double ratio = fit.PreyPerBiomass(predator, year);
        MortalityCurvePoint? fittedTo = Array.Find(fit.CurvePoints, point =>
            point.Predator == predator.Name && point.Group == group.Name && point.Year == year
        );
        return
        [
            predator.Name,
            group.Name,
            year,
            ratio,
            group.Mortality(ratio),
            group.Scale,
            group.Shape,
            fittedTo?.M ?? double.NaN,
            fittedTo?.Ratio ?? double.NaN,
        ];
    }
}
