namespace Forage.Data.Results;

/// <summary>A column of a result table. Its unit is empty for labels and pure numbers.</summary>
internal sealed record Column(string Name, string Unit, string Description)
{
    /// <summary>
    /// The unit of a column whose unit differs from row to row, with the quantity that the row names.
    /// </summary>
    public const string UnitOfQuantity = "as the quantity";

    public static readonly Column Species = new("species", "", "The stock.");
    public static readonly Column Year = new("year", "", "The calendar year.");
    public static readonly Column Season = new("season", "", "The season, from 1.");
    public static readonly Column Age = new("age", "years", "The age; a plus group has its youngest.");
    public static readonly Column Predator = new("predator", "", "The stock or biomass predator that eats.");
    public static readonly Column Class = new("class", "", "The predator's age, or its size class from 1.");
    public static readonly Column Prey = new("prey", "", "The stock or other prey that is eaten.");
}
