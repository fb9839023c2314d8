using System.Security.Cryptography;
using System.Text;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>
/// What a model needs to bind itself to a project: one analysis's settings, and somewhere to report problems.
/// </summary>
internal sealed class AnalysisContext
{
    /// <summary>
    /// The entry of the settings in <c>run.json</c> that stands for those of the other runs behind an analysis.
    /// </summary>
    private const string OtherRuns = "other_runs_sha256";

    private readonly Dictionary<Type, object> shared = [];
    private readonly List<Check> checks = [];

    public AnalysisContext(ProjectSettings source, AnalysisSettings settings, TableFiles tables, ProblemList problems)
    {
        Source = source;
        Project = new Section(settings.Root, KeyPath.Top, problems);
        Analysis = new Section(settings.Keys, settings.Path, problems);
        BaseModel = settings.BaseModel;
        Projection = settings.Projection;
        Tables = tables;
        Places = new FindingPlaces(Project);
    }

    /// <summary>The project as it is written.</summary>
    public ProjectSettings Source { get; }

    /// <summary>The project as the analysis sees it.</summary>
    public Section Project { get; }

    /// <summary>The analysis's keys, with those it inherits.</summary>
    public Section Analysis { get; }

    /// <summary>The historical model that the analysis is or extends; null if it names none.</summary>
    public HistoricalModel? BaseModel { get; }

    /// <inheritdoc cref="AnalysisSettings.Projection"/>
    public DerivedModel? Projection { get; }

    /// <summary>The model of its historical run: the base model, or else the first that suits the project.</summary>
    public HistoricalModel HistoricalModel =>
        BaseModel ?? Source.Catalogue.Models.OfType<AgeStructuredModel>().First(model => model.SuitsByDefault(this));

    public TableFiles Tables { get; }

    public FindingPlaces Places { get; }

    public ProblemList Problems => Project.Problems;

    /// <summary>The historical run, once it is bound; null for a model without ages.</summary>
    public IAssessment? Assessment { get; set; }

    /// <summary>The checks that were made while the input was read.</summary>
    public IReadOnlyList<Check> Checks => checks;

    /// <summary>Null, with errors, if the analysis's lineage is broken.</summary>
    public static AnalysisContext? Of(ProjectSettings project, string name, ProblemList problems)
    {
        AnalysisSettings? settings = AnalysisSettings.Resolve(project, name, problems);
        return settings is null
            ? null
            : new AnalysisContext(project, settings, new TableFiles(project.Files), problems);
    }

    /// <summary>Something that several binders need, and that is read only once for each analysis.</summary>
    public T Shared<T>(Func<AnalysisContext, T> read)
        where T : class
    {
        if (!shared.TryGetValue(typeof(T), out object? known))
        {
            known = read(this);
            shared[typeof(T)] = known;
        }

        return (T)known;
    }

    /// <summary>Reports a model's findings at the settings that they name.</summary>
    public void Report(IEnumerable<Finding> findings) => Problems.AddRange(findings.Select(Places.Locate));

    /// <summary>
    /// Keeps a check of the input for the results. One that is raised is a warning at once, so that it is seen before
    /// anything runs.
    /// </summary>
    public void AddCheck(Check check)
    {
        checks.Add(check);
        if (check.IsRaised)
        {
            Problems.Add(Places.Locate(check));
        }
    }

    /// <summary>The historical run that the analysis is or builds on. Null if there are errors.</summary>
    public IAssessment? BindAssessment()
    {
        if (HistoricalModel is AgeStructuredModel model)
        {
            Assessment = model.BindAssessment(this);
            return Assessment;
        }

        Analysis.Error(
            ProblemCode.Unsupported,
            AnalysisKeys.Model,
            "is a biomass model, but one with ages is needed here"
        );
        return null;
    }

    /// <summary>
    /// The historical run of the project with some keys changed and some names left out. Only its errors, and changes
    /// that have no effect, are reported.
    /// </summary>
    public IAssessment? BindVariant(IEnumerable<Override> changes, IEnumerable<string> dropped) =>
        BindVariant(new RunChanges { OfProject = [.. changes], Dropped = [.. dropped] }, run => run.BindAssessment());

    /// <summary>The same for anything that can be read from the changed analysis.</summary>
    public T? BindVariant<T>(RunChanges changes, Func<AnalysisContext, T?> bind)
        where T : class
    {
        TableNode project = Override.Apply(Project.Table, changes.OfProject);
        TableNode keys = Without(changes.Dropped, Override.Apply(Analysis.Table, changes.OfAnalysis));
        TableNode written = changes.OfAnalysis.Count == 0 ? project : project.With([.. Analysis.Path.Names], keys);
        UnknownKeys.Report(written, Source.Catalogue.Keys, Problems);

        Override[] overrides = [.. changes.OfProject, .. changes.OfAnalysis];
        var settings = new AnalysisSettings(Analysis.Path, project, keys, overrides, BaseModel);
        return BindOtherRun(settings, Problems, bind);
    }

    /// <summary>The historical run of another analysis. Only its errors are reported.</summary>
    public IAssessment? BindSibling(string name, ProblemList errors)
    {
        AnalysisSettings? settings = AnalysisSettings.Resolve(Source, name, errors);
        return settings is null ? null : BindOtherRun(settings, errors, run => run.BindAssessment());
    }

    /// <summary>The analysis's keys with some names excluded, and without what a scenario says of them.</summary>
    private TableNode Without(IReadOnlyList<string> dropped, TableNode keys)
    {
        List<Node> excluded = [.. Analysis.Texts(AnalysisKeys.Exclude) ?? []];
        foreach (string name in dropped)
        {
            excluded.Add(new TextNode(Analysis.Place, name));
            foreach (NamedKey byName in Source.Catalogue.KeysOfAnalysis.Children.OfType<NamedKey>())
            {
                keys = keys.Without([byName.Name, name]);
            }
        }

        return keys.With(AnalysisKeys.Exclude, new ListNode(Analysis.Place, excluded));
    }

    private T? BindOtherRun<T>(AnalysisSettings settings, ProblemList errors, Func<AnalysisContext, T?> bind)
        where T : class
    {
        var other = new AnalysisContext(Source, settings, Tables, new ProblemList());
        T? run = bind(other);
        RecordSettingsOf(other);
        UnusedKeys.ReportOtherRun(this, other, settings.Changes);

        bool isVariant = settings.Path == Analysis.Path;
        errors.AddRange(
            other.Problems.All.Where(problem => problem.IsError || (isVariant && problem.Code == ProblemCode.UnusedKey))
        );
        return run;
    }

    /// <summary>
    /// Another run may read settings that this analysis does not, and a change to those must make its results stale
    /// too.
    /// </summary>
    private void RecordSettingsOf(AnalysisContext other)
    {
        string settings = other.Project.Resolved.ToJsonString() + other.Analysis.Resolved.ToJsonString();
        byte[] chained = Encoding.UTF8.GetBytes($"{Analysis.Resolved[OtherRuns]}{settings}");
        Analysis.Resolved[OtherRuns] = Convert.ToHexStringLower(SHA256.HashData(chained));
    }
}
