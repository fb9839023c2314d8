using Forage.Data.Keys;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// The indices of a biomass stock's year classes at ages 0 and 1, by year of birth from the stock's first.
/// </summary>
internal sealed record YearClasses(IndexCombination AtAge0, double[] AtAge1)
{
    /// <summary>Null if the stock has none, or if there are errors.</summary>
    public static YearClasses? Read(BiomassStock stock)
    {
        Section? juveniles = stock.Section.Child(BiomassStockKeys.Juveniles);
        if (juveniles is null)
        {
            return null;
        }

        IndexCombination? atAge0 = new BiomassIndexReader(stock).ReadIndices(
            juveniles,
            BiomassStockKeys.JuvenileIndices
        );
        double[]? atAge1 = stock.Read(juveniles, BiomassStockKeys.Yearlings);
        return atAge0 is null || atAge1 is null ? null : new YearClasses(atAge0, atAge1);
    }

    /// <summary>Z0 = ln(combined index at age 0 ÷ index at age 1) of each year class, per year.</summary>
    public double[] Mortality() => [.. AtAge0.Combined.Zip(AtAge1, RelativeF.JuvenileMortality)];
}
