using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Production;

/// <summary>
/// <c>summary.csv</c> of a biomass model. Its columns are named as those of <see cref="SummaryTable"/>, but there are
/// fewer. A stock without ages has no recruits or SSB, so those two are empty.
/// </summary>
internal static class BiomassSummaryTable
{
    public static readonly Column Recruits = SummaryTable.Recruits;
    public static readonly Column Biomass = BiomassColumns.Biomass;
    public static readonly Column Ssb = SummaryTable.Ssb;
    public static readonly Column MeanF = BiomassColumns.F with { Name = SummaryTable.MeanF.Name };
    public static readonly Column CatchBiomass = BiomassColumns.Harvest with { Name = SummaryTable.CatchBiomass.Name };

    public static readonly TableSchema Schema = new(
        SummaryTable.Schema.Name,
        "The stock's totals by year.",
        [Column.Species, Column.Year, Recruits, Biomass, Ssb, MeanF, CatchBiomass]
    );

    public static ResultTable Of(BiomassStock stock, double[] biomass, double[] f) =>
        Of(stock.Name, stock.Years, new ProductionPath(biomass, f), stock.Harvest);

    public static ResultTable Of(string stock, InclusiveRange years, ProductionPath path, double[] harvest) =>
        Schema.WithRows(Rows(stock, years, path, harvest));

    private static IEnumerable<Cell[]> Rows(string stock, InclusiveRange years, ProductionPath path, double[] harvest)
    {
        const double Empty = double.NaN;
        foreach ((int t, int year) in years.Index())
        {
            yield return [stock, year, Empty, path.Biomass[t], Empty, path.F[t], harvest[t]];
        }
    }
}
