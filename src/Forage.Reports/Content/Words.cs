using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports;

/// <summary>The names by which a report calls the quantities of the result tables.</summary>
internal static class Words
{
    /// <summary>The columns whose names would not read well as they are.</summary>
    private static readonly Dictionary<string, string> Titles = new()
    {
        [Indicator.Ssb.Name] = "SSB",
        [Indicator.MeanF.Name] = "Mean F",
        [Indicator.RecruitM2.Name] = "Recruit M2",
        [ProjectedQuantity.RecruitM.Name] = "Recruit M",
        [StockStatus.BOverBmsy.Name] = StockStatus.TitleOf(StockStatus.BOverBmsy.Name),
        [StockStatus.FOverFmsy.Name] = StockStatus.TitleOf(StockStatus.FOverFmsy.Name),
        [PopulationTable.N.Name] = "Numbers",
        [PopulationTable.NAndOlder.Name] = "Numbers",
        [PopulationTable.BiomassAndOlder.Name] = "Biomass",
        [PopulationTable.MeanFAndOlder.Name] = "Mean F",
        [SummaryTable.NFromAge1.Name] = "Numbers",
        [SummaryTable.BiomassFromAge1.Name] = "Biomass",
        [SummaryTable.CatchBiomass.Name] = "Yield",
        [Sample.P05.Name] = "5th percentile",
        [Sample.P50.Name] = "Median",
        [Sample.P95.Name] = "95th percentile",
    };

    /// <summary>The quantities of a projection that are not rates.</summary>
    private static readonly Dictionary<string, string> Units = new()
    {
        [Indicator.Recruits.Name] = "thousands",
        [ProjectedQuantity.Catch.Name] = "thousands",
        [Indicator.Biomass.Name] = "t",
        [Indicator.Ssb.Name] = "t",
        [ProjectedQuantity.Yield.Name] = "t",
        [ProjectedQuantity.Eaten.Name] = "t",
        [StockStatus.BOverBmsy.Name] = "ratio",
        [StockStatus.FOverFmsy.Name] = "ratio",
    };

    /// <summary>The title of a column.</summary>
    public static string Quantity(Column column) => Quantity(column.Name);

    /// <summary>The title of a quantity. Most are their name, with a capital and with spaces between words.</summary>
    public static string Quantity(string name)
    {
        if (Titles.TryGetValue(name, out string? title))
        {
            return title;
        }

        return name.Length == 0 ? name : char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');
    }

    /// <summary>The unit of one of a projection's quantities.</summary>
    public static string Unit(string? quantity) => Units.GetValueOrDefault(quantity ?? "", DisplayUnit.PerYear.Name);
}
