using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>external_production.csv</c>: the history of the external production model.</summary>
internal static class ExternalProductionTable
{
    public static readonly Column Biomass = BiomassColumns.Biomass;
    public static readonly Column Z = new("z", "per year", "Total mortality.");
    public static readonly Column F = BiomassColumns.F;
    public static readonly Column M = BiomassColumns.M;

    public static readonly TableSchema Schema = new(
        "external_production",
        "The external production model: fitted while Z is trusted, "
            + "and afterwards the observed biomass with the Z that leads to it.",
        [Column.Species, Column.Year, Biomass, Z, F, M]
    );

    public static ResultTable Of(BiomassStock stock, ExternalProduction model) => Schema.WithRows(Rows(stock, model));

    private static IEnumerable<Cell[]> Rows(BiomassStock stock, ExternalProduction model)
    {
        foreach ((int t, int year) in stock.Years.Index())
        {
            double m = model.Z[t] - model.F[t];
            yield return [stock.Name, year, model.Biomass[t], model.Z[t], model.F[t], m];
        }
    }
}
