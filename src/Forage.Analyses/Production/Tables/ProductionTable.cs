using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>production.csv</c>: the gains and losses of a Schaefer or Gompertz stock in each year.</summary>
internal static class ProductionTable
{
    public static readonly Column Biomass = BiomassColumns.Biomass;
    public static readonly Column Harvest = BiomassColumns.Harvest;
    public static readonly Column F = BiomassColumns.F;
    public static readonly Column Growth = new("growth", "t", "The production function at that biomass.");
    public static readonly Column Eaten = BiomassColumns.Eaten;
    public static readonly Column M2 = BiomassColumns.M2;
    public static readonly Column ExtraLoss = new("extra_loss", "t", "The unreported loss.");
    public static readonly Column SurplusProduction = BiomassColumns.SurplusProduction;

    public static readonly TableSchema Schema = new(
        "production",
        "The yearly budget of a production model.",
        [Column.Species, Column.Year, Biomass, Harvest, F, Growth, Eaten, M2, ExtraLoss, SurplusProduction]
    );

    public static ResultTable Of(ProductionFit fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(ProductionFit fit)
    {
        ProductionInput input = fit.Input;
        double[] surplus = RelativeF.SurplusProduction(fit.Biomass, input.Harvest);
        foreach ((int t, int year) in input.Years.Index())
        {
            double biomass = fit.Biomass[t];
            double harvest = input.Harvest[t];
            double f = fit.Rate(t, harvest);
            double growth = fit.Dynamics.Growth(fit.Values, biomass);
            double eaten = fit.Eaten(t);
            double m2 = fit.Rate(t, eaten);
            double extraLoss = fit.Dynamics.Lost(fit.Values, t, biomass);
            yield return [input.Name, year, biomass, harvest, f, growth, eaten, m2, extraLoss, surplus[t]];
        }
    }
}
