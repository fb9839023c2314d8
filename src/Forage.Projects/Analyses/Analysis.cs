using System.Text.Json.Nodes;
using Forage.Models;
using Forage.Projects.Binding;
using Forage.Projects.Forecasts;
using Forage.Projects.Production;
using Forage.Projects.Results;
using Forage.Projects.Settings;
using Forage.Projects.Statistical;
using Forage.Projects.Variants;

namespace Forage.Projects.Analyses;

/// <summary>What a model leaves behind.</summary>
internal sealed record Outcome(
    IReadOnlyList<ResultTable> Tables,
    Convergence Convergence,
    IEnumerable<Finding> Warnings
)
{
    /// <summary>Files for other programs, beside the tables.</summary>
    public IReadOnlyList<ResultFile> Exports { get; init; } = [];

    /// <summary>
    /// With the list of its variants, a warning of what follows from any that failed, and the verdict on them.
    /// </summary>
    public Outcome With(VariantResults results, string consequenceOfFailure) =>
        this with
        {
            Tables = [.. Tables, results.Table],
            Warnings = [.. Warnings, .. results.Failures(consequenceOfFailure)],
            Convergence = results.Verdict(Convergence),
        };
}

/// <summary>A model bound to its input.</summary>
internal delegate Outcome ModelRun(RunControl control);

/// <summary>One analysis of a project, with its inputs read and checked, ready to run.</summary>
internal sealed class Analysis
{
    private Analysis() { }

    public required string Name { get; init; }

    public required string Model { get; init; }

    public required string? Title { get; init; }

    public required string? Description { get; init; }

    public required IReadOnlyList<string> Assumptions { get; init; }

    /// <summary>How this run differs from the project as written.</summary>
    public required IReadOnlyList<Override> Changes { get; init; }

    /// <summary>Every setting used, defaults included, laid out as in <c>forage.toml</c>.</summary>
    public required JsonObject Settings { get; init; }

    public required IReadOnlyList<InputFile> Inputs { get; init; }

    public required bool WantsWorkbook { get; init; }

    /// <summary>Null for a model that draws no random numbers.</summary>
    public JsonNode? Seed => Own[AnalysisKeys.Seed];

    /// <summary>Whether it repeats a run, and so can be split into shards.</summary>
    public bool HasVariants =>
        Model is "forecast" or "grid" or "retrospective" or "sensitivity" or "bootstrap"
        || Own[StatisticalKeys.JitterSd] is not null
        || Array.Exists<Key>([AnalysisKeys.Compare, ProductionKeys.Jackknife, ProductionKeys.Candidates], key =>
            (bool?)Own[key] == true
        );

    public required double MostRows { get; init; }

    public required Cast Cast { get; init; }

    public required IReadOnlyList<Problem> Warnings { get; init; }

    public required ModelRun Computation { get; init; }

    private JsonNode Own => Settings[AnalysisKeys.Analyses]![Name]!;

    /// <summary>Reads and checks all that the analysis needs. Null if that gives errors.</summary>
    public static Analysis? Prepare(Project project, string name, Problems all)
    {
        var problems = new Problems();
        Analysis? analysis = AnalysisSettings.Resolve(project, name, problems) is { } settings
            ? Bind(project, name, settings, problems)
            : null;
        all.AddRange(problems.All);
        return analysis;
    }

    public AnalysisResult Run(RunControl control)
    {
        Outcome outcome = Computation(control);
        ResultTable[] large = [.. outcome.Tables.Where(table => table.MostRows > MostRows)];
        Finding[] omitted = large is []
            ? []
            :
            [
                Finding.Warning(
                    "",
                    "analyses",
                    $"{Prose.Count(large.Length, "table")} with up to {Prose.Number(large.Max(table => table.MostRows))} rows not written: {string.Join(", ", large.Select(table => table.Name))}; raise max_table_rows to get them"
                ),
            ];
        return new(
            this,
            [.. outcome.Tables.Except(large)],
            outcome.Convergence,
            [.. Warnings.Concat(outcome.Warnings.Concat(omitted).Select(Cast.Locate)).Distinct()],
            outcome.Exports
        );
    }

    private static Analysis? Bind(Project project, string name, AnalysisSettings settings, Problems problems)
    {
        var tables = new TableFiles(project.Files);
        var context = AnalysisContext.Of(project, settings, $"analyses.{name}", problems, tables);
        (Section root, Section own, Cast cast) = (context.Project, context.Own, context.Cast);
        root.Integer(ProjectKeys.Format);
        string? model = own.Choice(AnalysisKeys.Model),
            title = root.Text(ProjectKeys.Title),
            description = own.Text(AnalysisKeys.Description);
        string[] assumptions = [.. (root.Texts(ProjectKeys.Assumptions) ?? []).Select(text => text.Value)];
        own.Text(AnalysisKeys.Extends);
        bool workbook = own.Flag(AnalysisKeys.Workbook) == true;
        double mostRows = own.Number(AnalysisKeys.MaxRows) ?? 0;

        // Without a model the stocks are still read, so that their problems are listed too.
        ModelRun? run = model switch
        {
            _ when settings.IsOfBiomass => ProductionAnalysis.Bind(context, model),
            "statistical" => StatisticalAnalysis.Bind(context),
            "forecast" => ForecastAnalysis.Bind(context),
            "grid" => GridAnalysis.Bind(context),
            "per-recruit" => PerRecruitAnalysis.Bind(context),
            "retrospective" => RetrospectiveAnalysis.Bind(context),
            "sensitivity" => SensitivityAnalysis.Bind(context),
            "bootstrap" => BootstrapAnalysis.Bind(context),
            _ => HistoricalAnalysis.Bind(context),
        };
        if (run is null || problems.HasErrors)
        {
            return null;
        }

        // What it inherits from an analysis of another model is not its own to mend.
        own.WarnOfUnread(
            AnalysisKeys.Analysis.Children.Where(key =>
                ((project.Root[AnalysisKeys.Analyses] as TableNode)?[name] as TableNode)?[key] is not null
            ),
            $"by the model \"{model}\" with its other settings"
        );
        root.Resolved[AnalysisKeys.Analyses] = new JsonObject { [name] = own.Resolved };
        return new()
        {
            Name = name,
            Model = model!,
            Title = title,
            Description = description,
            Assumptions = assumptions,
            Changes = settings.Changes,
            Settings = root.Resolved,
            Inputs = [project.File, .. tables.Used.OrderBy(file => file.Name, StringComparer.Ordinal)],
            WantsWorkbook = workbook,
            MostRows = mostRows,
            Cast = cast,
            Warnings = problems.All,
            Computation = run,
        };
    }
}

/// <summary>A finished analysis: all that files, reports and the terminal show.</summary>
internal sealed record AnalysisResult(
    Analysis Analysis,
    IReadOnlyList<ResultTable> Tables,
    Convergence Convergence,
    IReadOnlyList<Problem> Warnings,
    IReadOnlyList<ResultFile> Exports
)
{
    /// <summary>The table of a name; null if this analysis has none.</summary>
    public ResultTable? this[string name] => Tables.FirstOrDefault(table => table.Name == name);
}
