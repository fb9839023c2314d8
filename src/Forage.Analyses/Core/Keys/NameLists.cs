using Forage.Data.Keys;

namespace Forage.Analyses.Core;

/// <summary>The lists from which keys pick names. The forms offer them, and a renaming follows them.</summary>
internal static class NameLists
{
    private const string OfStocks = "species";
    private const string OfPredators = "biomass_predators";
    private const string OfOtherPrey = "other_prey";
    private const string OfBiomassStocks = "biomass_stocks";
    private const string OfAnalyses = "analyses";

    /// <summary>For a table in which species get their names.</summary>
    public static readonly NameList NewSpecies = OfSpecies("newSpecies");

    public static readonly NameList Stocks = OfSpecies("stocks", OfStocks);
    public static readonly NameList Prey = OfSpecies("prey", OfStocks, OfOtherPrey);
    public static readonly NameList FoodWeb = OfSpecies("foodWeb", OfStocks, OfPredators, OfOtherPrey);
    public static readonly NameList BiomassStocks = OfSpecies("biomassStocks", OfBiomassStocks);

    // These hold only what an analysis includes.
    public static readonly NameList AssessedStocks = OfSpecies("assessedStocks", OfStocks);
    public static readonly NameList FishedStocks = OfSpecies("fishedStocks", OfStocks);
    public static readonly NameList IncludedPredators = OfSpecies("includedPredators", OfPredators);
    public static readonly NameList IncludedOtherPrey = OfSpecies("includedOtherPrey", OfOtherPrey);
    public static readonly NameList Included = OfSpecies("included", OfStocks, OfPredators, OfOtherPrey);

    /// <summary>The predators that are written under the biomass stock of an analysis.</summary>
    public static readonly NameList CandidatePredators = OfSpecies("candidatePredators", OfBiomassStocks);

    public static readonly NameList Analyses = new("analyses", OfAnalyses);
    public static readonly NameList OtherAnalyses = new("otherAnalyses", OfAnalyses);
    public static readonly NameList Indices = new("indices", "indices", "fleets") { IsNearby = true };
    public static readonly NameList Configurations = new("configurations", "configurations") { IsNearby = true };

    /// <summary>The parameters of a fit, whose names hold those of species between dots.</summary>
    public static readonly NameList Parameters = new("parameters");

    /// <summary>Dotted keys, each with the value that it takes.</summary>
    public static readonly NameList ChangedKeys = new("changedKeys");

    /// <summary>Dotted keys, each with the values that it takes in turn.</summary>
    public static readonly NameList VariedKeys = new("variedKeys");

    /// <summary>One dotted key, or one parameter.</summary>
    public static readonly NameList KeyOrParameter = new("keyOrParameter");

    private static NameList OfSpecies(string id, params string[] tables) => new(id, tables) { IsOfSpecies = true };
}
