using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>standardised_indices.csv</c> and <c>standardised_juvenile_indices.csv</c>.</summary>
internal static class StandardisedIndicesTable
{
    public static readonly Column Index = new("index", "", "The index.");
    public static readonly Column Observed = new("observed", "", "As given.");
    public static readonly Column Standardised = new("standardised", "", "On the common scale.");
    public static readonly Column Combined = new(
        "combined",
        "",
        "The weighted mean of that year's standardised indices."
    );

    public static readonly TableSchema Schema = new(
        "standardised_indices",
        "Each biomass index on the common scale.",
        [Column.Species, Index, Column.Year, Observed, Standardised, Combined]
    );

    public static readonly TableSchema JuvenileSchema = Schema.Renamed(
        "standardised_juvenile_indices",
        "Each index of age 0 on the common scale."
    );

    public static ResultTable Of(BiomassStock stock, IndexCombination indices) => Schema.WithRows(Rows(stock, indices));

    public static ResultTable OfJuveniles(BiomassStock stock, IndexCombination indices) =>
        JuvenileSchema.WithRows(Rows(stock, indices));

    private static IEnumerable<Cell[]> Rows(BiomassStock stock, IndexCombination indices)
    {
        foreach ((Series given, Series standardised) in indices.Given.Zip(indices.Standardised))
        {
            foreach ((int t, double observed) in given.Values.Index())
            {
                if (double.IsFinite(observed))
                {
                    int year = stock.Years.First + t;
                    yield return [stock.Name, given.Name, year, observed, standardised.Values[t], indices.Combined[t]];
                }
            }
        }
    }
}
