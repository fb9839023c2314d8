using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.Forecast;

/// <summary>One input that the what-if page can multiply.</summary>
/// <param name="Group">What kind of input it is, in words.</param>
/// <param name="Name">The stock, predator or prey that it belongs to.</param>
/// <param name="Path">The key of its quantity; empty for a future F, which is no key of the project.</param>
internal sealed record Lever(string Group, string Name, string[] Path)
{
    public string Id => $"{Group}/{Name}";

    public bool IsFutureF => Path.Length == 0;

    /// <summary>The levers of an analysis. A feeding input has one only if the analysis's model uses it.</summary>
    public static Lever[] All(AnalysisContext context)
    {
        FeedingInputs used = (context.HistoricalModel as AgeStructuredModel)?.FeedingInputs ?? FeedingInputs.None;
        Community community = context.Community;
        IEnumerable<string> fished = community.Stocks.Select(stock => stock.Name).Concat(CoupledStocks(context));
        List<Lever> levers = [.. fished.Select(stock => new Lever("Future F", stock, Path: []))];
        if (used.HasFlag(FeedingInputs.GutFullness))
        {
            levers.AddRange(GutFullness(community));
        }

        levers.AddRange(NaturalMortality(context));
        if (used.HasFlag(FeedingInputs.PredatorBiomass))
        {
            levers.AddRange(community.BiomassPredators.Select(predator => PredatorBiomass(predator.Name)));
        }

        if (used.HasFlag(FeedingInputs.OtherPreyBiomass))
        {
            levers.AddRange(community.OtherPrey.Select(prey => OtherPreyBiomass(prey.Name)));
        }

        return [.. levers];
    }

    /// <summary>
    /// Only the bound model knows which stocks it couples. Few projects have any, so few pay for binding.
    /// </summary>
    private static IReadOnlyList<string> CoupledStocks(AnalysisContext context)
    {
        Community community = context.Community;
        bool asksForAny = community
            .BiomassPredators.Concat(community.OtherPrey)
            .Any(member => CoupledStockBinder.IsCoupled(member.Section));
        return asksForAny ? context.BindAssessment()?.CoupledStocks ?? [] : [];
    }

    private static IEnumerable<Lever> GutFullness(Community community)
    {
        foreach (var stock in community.Stocks.Where(stock => HasGutFullness(stock.Section)))
        {
            yield return GutFullness(SpeciesKeys.Species, stock.Name);
        }

        foreach (var predator in community.BiomassPredators.Where(predator => HasGutFullness(predator.Section)))
        {
            yield return GutFullness(SystemKeys.BiomassPredators, predator.Name);
        }
    }

    private static bool HasGutFullness(Section predator) =>
        predator[FeedingKeys.Feeding] is TableNode feeding && feeding[FeedingKeys.GutFullness] is not null;

    private static Lever GutFullness(string table, string predator) =>
        new("Gut fullness", predator, [table, predator, FeedingKeys.Feeding, FeedingKeys.GutFullness]);

    /// <summary>Only the bound model knows for which stocks the whole M takes the place of M1.</summary>
    private static IEnumerable<Lever> NaturalMortality(AnalysisContext context)
    {
        StockBinder[] stocks = context.Community.Stocks;
        if (stocks.Any(stock => stock.Section.Has(SpeciesKeys.WholeM)))
        {
            context.BindAssessment();
        }

        return stocks.Select(M1);
    }

    private static Lever M1(StockBinder stock)
    {
        Key inUse = stock.WholeM is { IsInUse: true } ? SpeciesKeys.WholeM : SpeciesKeys.M1;
        return new Lever("M1", stock.Name, [SpeciesKeys.Species, stock.Name, inUse]);
    }

    private static Lever PredatorBiomass(string predator) =>
        new("Predator biomass", predator, [SystemKeys.BiomassPredators, predator, SystemKeys.PredatorBiomass]);

    private static Lever OtherPreyBiomass(string prey) =>
        new("Other prey biomass", prey, [SystemKeys.OtherPrey, prey, SystemKeys.PreyBiomass]);
}
