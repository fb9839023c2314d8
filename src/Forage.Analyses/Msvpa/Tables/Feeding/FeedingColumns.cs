using Forage.Data.Results;

namespace Forage.Analyses.Msvpa;

/// <summary>The columns that several families of feeding tables share.</summary>
internal static class FeedingColumns
{
    public static readonly Column PreyAge = new("prey_age", "years", "The prey's age.");
    public static readonly Column Eaten = new("eaten", "t", "The biomass eaten.");
}
