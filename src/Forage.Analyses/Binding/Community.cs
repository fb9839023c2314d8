using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;

namespace Forage.Analyses.Binding;

/// <summary>
/// The stocks, biomass predators and other prey of a project, and which of them an analysis includes.
/// </summary>
internal sealed class Community
{
    private const int LongestName = 200;

    private readonly (string Name, Section Section)[] members;
    private readonly HashSet<string> excluded;

    /// <summary>Reads the names of all, and the catch of each stock that is included.</summary>
    public Community(AnalysisContext context)
    {
        IReadOnlyList<(string Name, Section Section)> species = context.Project.Named(SpeciesKeys.Species);
        IReadOnlyList<(string Name, Section Section)> predators = context.Project.Named(SystemKeys.BiomassPredators);
        IReadOnlyList<(string Name, Section Section)> otherPrey = context.Project.Named(SystemKeys.OtherPrey);
        members = [.. species, .. predators, .. otherPrey];
        CheckNames([.. species, .. predators, .. otherPrey.Where(prey => !IsAmong(predators, prey))]);
        foreach ((string name, Section section) in members)
        {
            context.Places.AddSubject(name, section);
        }

        string[] stockNames = [.. species.Select(stock => stock.Name)];
        excluded = ReadExcluded(context.Analysis, stockNames);
        foreach ((string name, Section section) in members.Where(member => !Includes(member.Name)))
        {
            section.NoteTableSpare(LeftOut(name));
        }

        string[] preyNames = [.. stockNames, .. otherPrey.Select(prey => prey.Name)];
        Reader = new QuantityReader(context.Tables, Owners: [], preyNames, source => FittedBiomass.Of(context, source));
        Stocks =
        [
            .. species
                .Where(stock => Includes(stock.Name))
                .Select(stock => new StockBinder(stock.Name, stock.Section, context, Reader)),
        ];
        BiomassPredators = [.. predators.Where(predator => Includes(predator.Name))];
        OtherPrey = [.. otherPrey.Where(prey => Includes(prey.Name))];
        RequireStock(context);
        NoteIdleExclusions(context, predators, otherPrey);
    }

    /// <summary>Reads the quantities that belong to no one member.</summary>
    public QuantityReader Reader { get; }

    public StockBinder[] Stocks { get; }

    public (string Name, Section Section)[] BiomassPredators { get; }

    public (string Name, Section Section)[] OtherPrey { get; }

    /// <summary>The names of all that are included.</summary>
    public string[] Everyone => [.. members.Select(member => member.Name).Distinct().Where(Includes)];

    /// <summary>Whether anything in it is a predator.</summary>
    public bool HasPredators =>
        BiomassPredators.Length > 0 || Stocks.Any(stock => stock.Section.Has(FeedingKeys.Feeding));

    /// <summary>Why the keys of one that is not included are not used.</summary>
    public static string LeftOut(string name) => $"by an analysis that leaves out {name}";

    public bool Includes(string name) => !excluded.Contains(name);

    private HashSet<string> ReadExcluded(Section analysis, string[] stockNames)
    {
        string[] allNames = [.. members.Select(member => member.Name)];
        string[] leftOut = analysis.KnownNames(AnalysisKeys.Exclude, allNames) ?? [];
        string[] assessed = analysis.KnownNames(AnalysisKeys.Species, stockNames) ?? stockNames;
        return [.. leftOut, .. stockNames.Except(assessed)];
    }

    /// <summary>It changes nothing to leave out a stock, predator or prey that the model would not have used.</summary>
    private void NoteIdleExclusions(
        AnalysisContext context,
        IEnumerable<(string Name, Section Section)> predators,
        IEnumerable<(string Name, Section Section)> otherPrey
    )
    {
        if (context.BaseModel is not AgeStructuredModel model || excluded.Count == 0)
        {
            return;
        }

        string[] stockNames = [.. context.Project.Named(SpeciesKeys.Species).Select(stock => stock.Name)];
        string[] assessed = context.Analysis.KnownNames(AnalysisKeys.Species, stockNames) ?? stockNames;
        List<string> ignored = [.. stockNames.Except(assessed)];
        if (!model.FeedingInputs.HasFlag(FeedingInputs.PredatorBiomass))
        {
            ignored.AddRange(predators.Select(predator => predator.Name));
        }

        if (!model.FeedingInputs.HasFlag(FeedingInputs.OtherPreyBiomass))
        {
            ignored.AddRange(otherPrey.Select(prey => prey.Name));
        }

        IReadOnlyList<TextNode> named = context.Analysis.Texts(AnalysisKeys.Exclude) ?? [];
        if (named.Count > 0 && named.All(name => ignored.Contains(name.Value)))
        {
            string reason = $"by the model \"{model.Name}\", which would use none of these anyway";
            context.Analysis.NoteUnused([AnalysisKeys.Exclude], reason);
        }
    }

    private void RequireStock(AnalysisContext context)
    {
        if (Stocks.Length > 0 || context.BaseModel is BiomassModel)
        {
            return;
        }

        bool projectHasStocks = context.Project[SpeciesKeys.Species] is TableNode { Entries.Count: > 0 };
        string remedy = projectHasStocks ? "" : "; add a [species.NAME] table";
        context.Analysis.TableError(ProblemCode.MissingKey, $"{context.Analysis.Path} has no stock to assess{remedy}");
    }

    /// <summary>A prey and a predator are one stock if they have the same name and the same fitted biomass.</summary>
    private static bool IsAmong(
        IEnumerable<(string Name, Section Section)> predators,
        (string Name, Section Section) prey
    )
    {
        string? analysis = CoupledStockBinder.AnalysisOf(prey.Section);
        return analysis is not null
            && predators.Any(predator =>
                predator.Name == prey.Name && CoupledStockBinder.AnalysisOf(predator.Section) == analysis
            );
    }

    private static void CheckNames((string Name, Section Section)[] named)
    {
        Dictionary<string, Section> seen = [];
        foreach ((string name, Section section) in named)
        {
            string folded = Names.Fold(name);
            if (folded.Length == 0 || name.Any(char.IsControl) || name.Length > LongestName)
            {
                section.TableError(
                    ProblemCode.InvalidValue,
                    $"{Names.Quote(name)} cannot be a name: it needs 1 to {LongestName} visible characters"
                );
            }
            else if (!seen.TryAdd(folded, section))
            {
                section.TableError(
                    ProblemCode.Duplicate,
                    $"{section.Path} has the same name as {seen[folded].Path}; "
                        + "letter case, spaces, dots and dashes do not tell names apart"
                );
            }
        }
    }
}
