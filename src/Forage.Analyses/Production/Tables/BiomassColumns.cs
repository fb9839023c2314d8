using Forage.Data.Results;

namespace Forage.Analyses.Production;

/// <summary>The columns that several tables of the biomass models share.</summary>
internal static class BiomassColumns
{
    public static readonly Column Harvest = new("harvest", "t", "Landings and dead discards.");
    public static readonly Column F = new("f", "per year", "Harvest ÷ mean biomass.");
    public static readonly Column M = new("m", "per year", "Z − F.");
    public static readonly Column Biomass = new(
        "biomass",
        "t",
        "The year's mean if it comes from relative F; otherwise as given, or at the start of the year."
    );
    public static readonly Column SurplusProduction = new(
        "surplus_production",
        "t",
        "The change in biomass to the next year, plus the harvest."
    );
    public static readonly Column Eaten = new("eaten", "t", "What the predators of the model eat.");
    public static readonly Column M2 = new("m2", "per year", "Eaten ÷ mean biomass.");
}
