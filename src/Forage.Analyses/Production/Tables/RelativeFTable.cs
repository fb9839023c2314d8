using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>relative_f.csv</c>: relative F, and what follows from it.</summary>
internal static class RelativeFTable
{
    public static readonly Column Harvest = BiomassColumns.Harvest;
    public static readonly Column Index = new("index", "", "The combined index.");
    public static readonly Column RelativeF = new(
        "relative_f",
        "",
        "Harvest ÷ the mean index of this year and the next."
    );
    public static readonly Column F = BiomassColumns.F;
    public static readonly Column Biomass = BiomassColumns.Biomass;
    public static readonly Column SurplusProduction = BiomassColumns.SurplusProduction;
    public static readonly Column M = BiomassColumns.M;

    public static readonly TableSchema Schema = new(
        "relative_f",
        "Harvest over the index, rescaled to the converged years.",
        [Column.Species, Column.Year, Harvest, Index, RelativeF, F, Biomass, SurplusProduction, M]
    );

    public static ResultTable Of(BiomassStock stock, double[] index, RelativeF relative, double[] surplus, double[] m)
    {
        List<Cell[]> rows = [];
        foreach ((int t, int year) in stock.Years.Index())
        {
            rows.Add([
                stock.Name,
                year,
                stock.Harvest[t],
                index[t],
                relative.Relative[t],
                relative.F[t],
                relative.Biomass[t],
                surplus[t],
                m[t],
            ]);
        }

        return Schema.WithRows(rows);
    }
}
