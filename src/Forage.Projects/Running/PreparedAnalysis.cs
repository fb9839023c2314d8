using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Analyses.Binding;
using Forage.Analyses.Checks;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Projects.Running;

/// <summary>One analysis of a project, with its inputs read and checked, ready to run.</summary>
internal sealed class PreparedAnalysis
{
    private PreparedAnalysis() { }

    public required string Name { get; init; }

    /// <summary>The name of its model, in lower case.</summary>
    public required string Model { get; init; }

    /// <summary>The model of the historical run that it makes or builds on.</summary>
    public required HistoricalModel HistoricalModel { get; init; }

    public required string? Title { get; init; }

    public required string? Description { get; init; }

    public required IReadOnlyList<string> Assumptions { get; init; }

    /// <summary>The runs of other analyses that it builds on.</summary>
    public required Ancestry Ancestry { get; init; }

    /// <summary>How this run differs from the project as written.</summary>
    public required IReadOnlyList<Override> Changes { get; init; }

    /// <summary>Every setting used, defaults included, laid out as in <c>forage.toml</c>.</summary>
    public required JsonObject Settings { get; init; }

    /// <summary><c>forage.toml</c>, and then each table file that was read.</summary>
    public required IReadOnlyList<InputFile> Inputs { get; init; }

    public required bool WantsWorkbook { get; init; }

    /// <summary>Null for a model that draws no random numbers.</summary>
    public required JsonNode? Seed { get; init; }

    /// <summary>Whether it repeats a run, and so can be split into shards.</summary>
    public required bool HasVariants { get; init; }

    /// <summary>Breakdowns that could have more rows than this are left out.</summary>
    public required double MostRows { get; init; }

    public required Community Community { get; init; }

    /// <summary>Every species of the project, with its display name.</summary>
    public required IReadOnlyList<NamedSpecies> Species { get; init; }

    /// <summary>The table of the stocks' benchmarks, if any has them.</summary>
    public required IReadOnlyList<ResultTable> Benchmarks { get; init; }

    /// <summary>Finds the settings behind a model's findings.</summary>
    public required FindingPlaces Places { get; init; }

    public required IReadOnlyList<Problem> Warnings { get; init; }

    public required ModelRun Computation { get; init; }

    public required Review Review { get; init; }

    /// <summary>Reads and checks all that an analysis needs. Null if that gives errors.</summary>
    public static PreparedAnalysis? Prepare(ProjectSettings project, string name, ProblemList problems)
    {
        // The problems of other analyses must neither stop this one nor go with its results.
        var itsProblems = new ProblemList();
        PreparedAnalysis? analysis = null;
        if (AnalysisSettings.Resolve(project, name, itsProblems) is { } settings)
        {
            var context = new AnalysisContext(project, settings, new TableFiles(project.Files), itsProblems);
            analysis = Bind(context, name, settings.Changes);
        }

        problems.AddRange(itsProblems.All);
        return analysis;
    }

    /// <param name="control">How the run is watched and spread.</param>
    /// <param name="triesRemedies">Whether a run that fails is tried with other settings, to give advice.</param>
    public FinishedAnalysis Run(RunControl control, bool triesRemedies = true)
    {
        Outcome outcome = Review.Complete(Computation(control), control, triesRemedies);
        ResultTable[] tooLarge = [.. outcome.Tables.Where(table => table.MostRows > MostRows)];
        IEnumerable<Finding> findings = outcome.Warnings.Concat(WarnOfOmitted(tooLarge));

        // A run that did not converge says so itself.
        IEnumerable<Check> raised = outcome.Checks.Where(check =>
            check.IsRaised && check.Kind != ConvergenceCheck.Kind
        );
        Problem[] warnings = [.. Warnings, .. findings.Select(Places.Locate), .. raised.Select(Places.Locate)];
        return new FinishedAnalysis(
            this,
            [
                .. outcome.Tables.Except(tooLarge),
                .. Benchmarks,
                SpeciesTable.Of(Species),
                ChecksTable.Of(outcome.Checks),
            ],
            outcome.Convergence,
            [.. warnings.DistinctBy(warning => (warning.Place, warning.Message))],
            outcome.Exports
        );
    }

    private static PreparedAnalysis? Bind(AnalysisContext context, string name, IReadOnlyList<Override> changes)
    {
        if (!HasYearsWithinLimit(context.Project))
        {
            return null;
        }

        Section project = context.Project;
        Section analysis = context.Analysis;
        Catalogue catalogue = context.Source.Catalogue;
        Community community = context.Community;

        // Reading a key also puts it in the record of the run, so even those that are dealt with already are read.
        project.Integer(ProjectKeys.Format);
        Model? model = catalogue.Find(analysis.Choice(catalogue.ModelKey));
        string? title = project.Text(ProjectKeys.Title);
        string? description = analysis.Text(AnalysisKeys.Description);
        project.Texts(ProjectKeys.Assumptions);
        analysis.Text(AnalysisKeys.Extends);
        bool wantsWorkbook = analysis.Flag(AnalysisKeys.Workbook) == true;
        double mostRows = analysis.Number(AnalysisKeys.MaxRows) ?? 0;
        NamedSpecies[] species = SpeciesList.Read(context);

        ModelRun? run = BindModel(model, context);
        string[] assumptions = StatedAssumptions.Read(context, community.Includes);
        if (model is null || run is null || context.Problems.HasErrors)
        {
            return null;
        }

        ResultTable[] benchmarks = BenchmarksTable.Read(context);
        var review = new Review(context);
        UnusedKeys.Report(context, name, model);
        project.Resolved[AnalysisKeys.Analyses] = new JsonObject { [name] = analysis.Resolved };
        return new PreparedAnalysis
        {
            Name = name,
            Model = model.Name,
            HistoricalModel = context.HistoricalModel,
            Title = title,
            Description = description,
            Assumptions = assumptions,
            Ancestry = Ancestry.Of(context, name),
            Changes = changes,
            Settings = project.Resolved,
            Inputs = [context.Source.File, .. context.Tables.Used.OrderBy(file => file.Name, StringComparer.Ordinal)],
            WantsWorkbook = wantsWorkbook,
            Seed = analysis.Resolved[AnalysisKeys.Seed],
            HasVariants = model.HasVariants(analysis),
            MostRows = mostRows,
            Community = community,
            Species = species,
            Benchmarks = benchmarks,
            Places = context.Places,
            Warnings = context.Problems.All,
            Computation = run,
            Review = review,
        };
    }

    /// <summary>A model that takes gaps would otherwise set up every year of any span.</summary>
    private static bool HasYearsWithinLimit(Section project)
    {
        if (project[ProjectKeys.Years] is not ListNode { Items: [NumberNode first, NumberNode last] })
        {
            return true;
        }

        bool isWithinLimit = !(last.Value - first.Value >= Limits.Years);
        if (!isWithinLimit)
        {
            project.Error(
                ProblemCode.TooLarge,
                ProjectKeys.Years,
                $"spans more than the limit of {Limits.Years} years"
            );
        }

        return isWithinLimit;
    }

    private static ModelRun? BindModel(Model? model, AnalysisContext context)
    {
        if (model is DerivedModel derived)
        {
            return context.HistoricalModel.BindExtension(derived, context);
        }

        // Without a known model the data are still read, so that their problems are listed too.
        return (model ?? context.HistoricalModel).Bind(context);
    }

    private static Finding[] WarnOfOmitted(ResultTable[] tables)
    {
        if (tables.Length == 0)
        {
            return [];
        }

        string count = Prose.Count(tables.Length, "table");
        string mostRows = Prose.Number(tables.Max(table => table.MostRows));
        string names = string.Join(", ", tables.Select(table => table.Name));
        string message = $"{count} with up to {mostRows} rows not written: {names}; raise max_table_rows to get them";
        return [Finding.Warning("", AnalysisKeys.Analyses, message)];
    }
}
