using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Workbench;

/// <summary>The food web of a draft as it is written, before any analysis changes it, and whatever it lacks.</summary>
internal sealed class DraftWeb
{
    private DraftWeb(ProjectSettings project)
    {
        Project = project;
        var noAnalysis = new AnalysisSettings(
            KeyPath.Top,
            project.Root,
            new TableNode(project.Root.Place, []),
            Changes: [],
            BaseModel: null
        );
        var context = new AnalysisContext(project, noAnalysis, new TableFiles(project.Files), new ProblemList());
        Community = context.Community;
        InclusiveRange[] spans = [.. Community.Stocks.Select(stock => stock.CatchYears).OfType<InclusiveRange>()];
        SharedYears = spans.Length == 0 ? null : spans.Aggregate((shared, span) => shared.Overlap(span));
        Seasons = new SeasonBinder(context.Project, Community.Reader, SharedYears).Numbers;
        Diets = WrittenDiet.OfAll(Community, SharedYears, Seasons);
    }

    public ProjectSettings Project { get; }

    public Community Community { get; }

    /// <summary>The years that all stocks' catches have; null if no catch can be read.</summary>
    public InclusiveRange? SharedYears { get; }

    /// <summary>The seasons, from 1; null if they cannot be known.</summary>
    public InclusiveRange? Seasons { get; }

    /// <summary>One for each stock and biomass predator.</summary>
    public WrittenDiet[] Diets { get; }

    /// <summary>The names of the stocks, and then of the other prey.</summary>
    public IReadOnlyList<string> Prey => Community.Reader.Prey;

    /// <summary>The first analysis that is an MSVPA, with the default ones first; null if there is none.</summary>
    public string? Msvpa => FirstAnalysis(settings => ModelOf(settings) is MsvpaAnalysis);

    public static DraftWeb Read(Workspace workspace, JsonObject request)
    {
        var problems = new ProblemList();
        return new DraftWeb(workspace.ReadDraft(request, problems) ?? throw RefusalException.Of(problems.All));
    }

    public WrittenDiet DietOf(string predator) =>
        Array.Find(Diets, diet => diet.Name == predator)
        ?? throw new RefusalException($"There is no stock or biomass predator {Names.Quote(predator)}.");

    /// <summary>The position of a name in <see cref="Prey"/>.</summary>
    public int IndexOfPrey(string name)
    {
        int index = Prey.ToList().IndexOf(name);
        return index >= 0 ? index : throw new RefusalException($"There is no stock or other prey {Names.Quote(name)}.");
    }

    /// <summary>The keys of a stock; null if there is none of that name.</summary>
    public Section? StockOf(string name) => Array.Find(Community.Stocks, stock => stock.Name == name)?.Section;

    /// <summary>Whether some cell of a table file is a name, with or without a unit.</summary>
    public bool FileHolds(string fileName, string name)
    {
        InputFile? file = Project.Files.Read(fileName, Limits.TableBytes, new Place(fileName), new ProblemList());
        IEnumerable<JsonNode> sheets = file is null ? [] : Sheets.Of(file).OfType<JsonNode>();
        IEnumerable<JsonNode?> cells = sheets.SelectMany(sheet => sheet.Rows()).SelectMany(row => row);
        return cells.Any(cell => Names.Match(Labels.WithoutUnit(cell?.ToString() ?? ""), name));
    }

    public bool EatsOtherPrey(WrittenDiet diet) => diet.Eaten.Any(prey => StockOf(prey) is null);

    public Model? ModelOf(AnalysisSettings analysis) => Project.Catalogue.ModelOf(analysis.Keys);

    /// <summary>Null if its lineage is broken.</summary>
    public AnalysisSettings? Resolve(string analysis) => AnalysisSettings.Resolve(Project, analysis, new ProblemList());

    /// <summary>The first analysis that passes a test, with the default ones first; null if none does.</summary>
    public string? FirstAnalysis(Func<AnalysisSettings, bool> isWanted) =>
        Project
            .Defaults.Concat(Project.AnalysisNames)
            .FirstOrDefault(name => Resolve(name) is { } settings && isWanted(settings));

    /// <summary>A name that no analysis has, with a number after it if need be.</summary>
    public string FreeAnalysisName(string wanted)
    {
        string name = wanted;
        for (int copy = 2; Project.AnalysisNames.Any(taken => Names.Match(taken, name)); copy++)
        {
            name = $"{wanted}-{copy}";
        }

        return name;
    }
}
