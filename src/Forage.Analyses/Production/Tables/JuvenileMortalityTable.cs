using Forage.Data.Results;

namespace Forage.Analyses.Production;

/// <summary><c>juvenile_mortality.csv</c>: each year class at ages 0 and 1.</summary>
internal static class JuvenileMortalityTable
{
    public static readonly Column JuvenileIndex = new("juvenile_index", "", "The combined index of age 0.");
    public static readonly Column Age1Index = new("age_1_index", "", "The same year class at age 1.");
    public static readonly Column Z0 = new(
        "z0",
        "per year",
        "The log of their ratio. Its level depends on the two catchabilities."
    );

    public static readonly TableSchema Schema = new(
        "juvenile_mortality",
        "Relative mortality between ages 0 and 1, by year class.",
        [Column.Species, Column.Year, JuvenileIndex, Age1Index, Z0]
    );

    public static ResultTable Of(BiomassStock stock, double[] juveniles, double[] yearlings, double[] z0)
    {
        List<Cell[]> rows = [];
        foreach ((int t, int year) in stock.Years.Index())
        {
            rows.Add([stock.Name, year, juveniles[t], yearlings[t], z0[t]]);
        }

        return Schema.WithRows(rows);
    }
}
