using Forage.Analyses.Core.Models;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>The runs that an analysis builds on. One that only changes the keys of a run builds on none.</summary>
/// <param name="Names">The analysis and those that it extends, the eldest first.</param>
/// <param name="History">The historical run behind it, if an analysis of the project has that run.</param>
/// <param name="Projection">The projection behind an analysis that is not itself one.</param>
internal sealed record Ancestry(string[] Names, ExtendedRun? History, ExtendedRun? Projection)
{
    /// <summary>The keys of an analysis that change no number.</summary>
    private static readonly string[] Descriptive =
    [
        AnalysisKeys.Model,
        AnalysisKeys.Extends,
        AnalysisKeys.Description,
        AnalysisKeys.Workbook,
        AnalysisKeys.MaxRows,
        ProjectKeys.AssumptionsOfAnalysis,
    ];

    /// <summary>
    /// The projection that a projection extends, as options extend a forecast; null if there is none.
    /// </summary>
    public ExtendedScenario? Scenario { get; init; }

    /// <summary>The historical run that a run of the same model extends, with the same data; null if none.</summary>
    public ExtendedFit? Fit { get; init; }

    /// <summary>The ancestry of an analysis whose <c>extends</c> has been followed without errors.</summary>
    public static Ancestry Of(AnalysisContext context, string name)
    {
        List<Generation> lineage = Lineage(context.Source, name);
        string[] names = [.. lineage.Select(generation => generation.Name)];
        if (lineage[^1].Model is not DerivedModel model)
        {
            return new Ancestry(names, History: null, Projection: null) { Fit = FitAt(lineage.Count - 2) };
        }

        int history = lineage.FindLastIndex(generation => generation.Model is HistoricalModel);
        int projection = -1;
        if (context.Projection is not null && !model.IsProjection)
        {
            projection = lineage.FindLastIndex(generation => generation.Model == context.Projection);
        }

        return new Ancestry(
            names,
            RunAt(history, ChangesPast, IsOfPast),
            RunAt(projection, ChangesProjection, IsOfNumbers)
        )
        {
            Scenario = model.IsProjection ? ScenarioAt(lineage[..^1].FindLastIndex(IsProjection)) : null,
        };

        bool ChangesPast(Generation later) => ChangesHistory(context, later.Keys);

        bool IsOfPast(Override change) => IsOfHistory(context, change);

        ExtendedFit? FitAt(int position)
        {
            if (
                RunAt(position, _ => false, IsOfNumbers) is not { IsSame: true } run
                || lineage[position].Model != lineage[^1].Model
            )
            {
                return null;
            }

            string[] earlier = [.. lineage.Take(position + 1).SelectMany(generation => generation.Keys.Keys)];
            return new ExtendedFit(
                run.Name,
                earlier,
                [.. lineage[^1].Keys.Keys.Except([.. Descriptive, AnalysisKeys.Set])]
            );
        }

        ExtendedScenario? ScenarioAt(int position)
        {
            if (position <= history || RunAt(position, ChangesPast, IsOfPast) is not { IsSame: true } run)
            {
                return null;
            }

            TableNode[] later = [.. lineage.Skip(position + 1).Select(generation => generation.Keys)];
            string[] keys = [.. later.SelectMany(table => table.Keys).Except([.. Descriptive, AnalysisKeys.Set])];
            Override[] changes = [.. later.SelectMany(SetOf).Concat(context.Source.Overrides).Where(IsOfNumbers)];
            return new ExtendedScenario(run.Name, keys, changes);
        }

        ExtendedRun? RunAt(int position, Func<Generation, bool> changesRun, Func<Override, bool> bearsOnRun)
        {
            if (position < 0)
            {
                return null;
            }

            string[] itsLineage = names[..(position + 1)];
            List<Generation> later = lineage[(position + 1)..];
            IEnumerable<Override> changes = later
                .SelectMany(generation => SetOf(generation.Keys))
                .Concat(context.Source.Overrides);
            bool isChanged =
                later.Any(changesRun) || changes.Any(change => bearsOnRun(change) || IsOfAny(itsLineage, change));
            return new ExtendedRun(lineage[position].Name, IsSame: !isChanged);
        }
    }

    /// <summary>Whether a change can reach the analysis. The command line may change other analyses too.</summary>
    public bool IsReachedBy(Override change) => AnalysisSettings.IsData(change.Path[0]) || IsOfAny(Names, change);

    private static List<Generation> Lineage(ProjectSettings project, string name)
    {
        TableNode keys = project.WrittenKeysOf(name)!;
        List<Generation> lineage = keys[AnalysisKeys.Extends] is TextNode parent ? Lineage(project, parent.Value) : [];
        Model? model = project.Catalogue.ModelOf(keys) ?? lineage.LastOrDefault()?.Model;
        lineage.Add(new Generation(name, keys, model));
        return lineage;
    }

    private static IEnumerable<Override> SetOf(TableNode keys) =>
        keys[AnalysisKeys.Set] is TableNode set ? Override.In(set, new ProblemList()) : [];

    /// <summary>A later analysis gives its seed for its own draws, and not for the starts of the fit.</summary>
    private static bool ChangesHistory(AnalysisContext context, TableNode keys)
    {
        Key[] ofHistory = [AnalysisKeys.Species, AnalysisKeys.Exclude, .. context.HistoricalModel.Keys.Analysis];
        return ofHistory.Any(key => key.Name != AnalysisKeys.Seed.Name && keys[key] is not null);
    }

    private static bool IsProjection(Generation generation) => generation.Model is DerivedModel { IsProjection: true };

    private static bool ChangesProjection(Generation later)
    {
        IEnumerable<Key> ofItsModel = later.Model?.Keys.Analysis ?? [];
        string[] harmless = [.. Descriptive, AnalysisKeys.Set, .. ofItsModel.Select(key => key.Name)];
        return later.Keys.Keys.Except(harmless).Any();
    }

    private static bool IsOfNumbers(Override change) =>
        AnalysisSettings.IsData(change.Path[0])
        && change.Key != ProjectKeys.Title.Name
        && change.Path[^1] != ProjectKeys.Assumptions.Name;

    /// <summary>
    /// The keys that only a derived model adds to a stock, such as its recruitment, leave the past alone.
    /// </summary>
    private static bool IsOfHistory(AnalysisContext context, Override change)
    {
        Catalogue catalogue = context.Source.Catalogue;
        IEnumerable<Key> ofFuture = catalogue
            .Models.OfType<DerivedModel>()
            .SelectMany(model => model.Keys.Stock)
            .Except(context.HistoricalModel.Keys.Stock);
        return IsOfNumbers(change) && !catalogue.Keys.KeysAlong(change.Path).Intersect(ofFuture).Any();
    }

    /// <summary>
    /// Whether the command line changes one of these analyses, whose saved results would not show it.
    /// </summary>
    private static bool IsOfAny(string[] analyses, Override change) =>
        change.Path[0] == AnalysisKeys.Analyses.Name && analyses.Contains(change.Path.ElementAtOrDefault(1));

    /// <summary>
    /// One analysis of a lineage: the keys written under it, and the model that it names or inherits.
    /// </summary>
    private sealed record Generation(string Name, TableNode Keys, Model? Model);
}
