using Forage.Analyses.Core;
using Forage.Data.Results;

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
        Schema.WithRows(Rows(stock, biomass, f));

    private static IEnumerable<Cell[]> Rows(BiomassStock stock, double[] biomass, double[] f)
    {
        const double Empty = double.NaN;
        foreach ((int t, int year) in stock.Years.Index())
        {
            yield return [stock.Name, year, Empty, biomass[t], Empty, f[t], stock.Harvest[t]];
        }
    }
}
