using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Production;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Projects.Editing;

/// <summary>The species that an analysis works on, as far as its keys say. No table is read.</summary>
internal sealed class AnalysisMembers(AnalysisSettings settings)
{
    /// <summary>Whether the run that it is or builds on has no ages.</summary>
    public bool LacksAges => settings.BaseModel is BiomassModel;

    /// <summary>The biomass stocks that are refitted inside a model with ages, and can be fished there.</summary>
    public string[] CoupledStocks =>
        LacksAges ? [] : [.. Coupled(SystemKeys.BiomassPredators).Union(Coupled(SystemKeys.OtherPrey))];

    /// <summary>The names in each list that the analysis narrows, by the list's id.</summary>
    public Dictionary<string, string[]> Lists() => LacksAges ? OfBiomassModel() : OfModelWithAges();

    private static string[] NamesIn(Node? node) => node is TableNode table ? [.. table.Keys] : [];

    private Dictionary<string, string[]> OfBiomassModel()
    {
        string[] named = Texts(ProductionKeys.Stock);
        string[] stocks = named.Length > 0 ? named : NamesIn(settings.Root[BiomassStockKeys.Stocks]);
        string[] CandidatesOf(string stock) =>
            NamesIn(settings.Root.Find([BiomassStockKeys.Stocks, stock, BiomassStockKeys.Predators]));

        return new Dictionary<string, string[]>
        {
            [NameLists.AssessedStocks.Id] = stocks,
            [NameLists.FishedStocks.Id] = stocks,
            [NameLists.IncludedPredators.Id] = Texts(ProductionKeys.Predators),
            [NameLists.IncludedOtherPrey.Id] = [],
            [NameLists.Included.Id] = [],
            [NameLists.CandidatePredators.Id] = [.. stocks.SelectMany(CandidatesOf).Distinct()],
        };
    }

    private Dictionary<string, string[]> OfModelWithAges()
    {
        string[] chosen = Texts(AnalysisKeys.Species);
        string[] stocks = [.. Included(SpeciesKeys.Species).Where(name => chosen.Length == 0 || chosen.Contains(name))];
        string[] predators = Included(SystemKeys.BiomassPredators);
        string[] otherPrey = Included(SystemKeys.OtherPrey);
        return new Dictionary<string, string[]>
        {
            [NameLists.AssessedStocks.Id] = stocks,
            [NameLists.FishedStocks.Id] = [.. stocks, .. CoupledStocks],
            [NameLists.IncludedPredators.Id] = predators,
            [NameLists.IncludedOtherPrey.Id] = otherPrey,
            [NameLists.Included.Id] = [.. stocks.Union(predators).Union(otherPrey)],
            [NameLists.CandidatePredators.Id] = [],
        };
    }

    private string[] Included(NamedKey kind) => [.. NamesIn(settings.Root[kind]).Except(Texts(AnalysisKeys.Exclude))];

    private IEnumerable<string> Coupled(NamedKey kind) =>
        Included(kind).Where(name => settings.Root.Find([kind, name, SystemKeys.Coupled]) is FlagNode { Value: true });

    private string[] Texts(Key key) =>
        settings.Keys[key] switch
        {
            ListNode list => [.. list.Items.OfType<TextNode>().Select(text => text.Value)],
            TextNode text => [text.Value],
            _ => [],
        };
}
