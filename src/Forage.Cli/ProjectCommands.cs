using Forage.Models;
using Forage.Projects;
using Forage.Projects.Analyses;
using Forage.Projects.Binding;
using Forage.Projects.Results;
using Forage.Projects.Settings;
using Forage.Reports;

namespace Forage.Cli;

/// <summary><c>forage check</c> and <c>forage run</c>. Every analysis asked for is checked before any runs.</summary>
internal sealed class ProjectCommands(string path, string[] sets, Terminal terminal)
{
    private readonly string folder = Project.FolderOf(path);
    private readonly Problems problems = new();
    private readonly HashSet<Problem> shown = [];

    public ExitStatus Check() =>
        WithProject(project =>
        {
            Analysis[] analyses = Prepare(project, project.AnalysisNames);
            if (problems.HasErrors)
            {
                return terminal.Refuse(problems, folder, "");
            }

            terminal.List(problems.All, folder);
            foreach (
                StockBinder stock in analyses
                    .SelectMany(analysis => analysis.Cast.Stocks)
                    .DistinctBy(stock => stock.Name)
            )
            {
                terminal.Output.WriteLine(
                    $"{stock.Name}: catch for {stock.CatchYears}, ages {stock.Ages}{(stock.HasPlusGroup ? "+" : ", no plus group")}"
                );
            }

            terminal.Output.WriteLine(
                $"Ready to run: {string.Join(", ", analyses.Select(analysis => analysis.Name))}."
            );
            return ExitStatus.Done;
        });

    public ExitStatus Run(string[] names, bool all, RunRequest request) =>
        WithAnalyses(names, all, request.Output, analyses =>
        {
            ExitStatus[] statuses = Array.ConvertAll(analyses, analysis => Save(analysis, request));
            return statuses.Contains(ExitStatus.BadInput) ? ExitStatus.BadInput : statuses.Max();
        });

    /// <summary>Does some work once the analyses are read and the places of their results are free.</summary>
    public ExitStatus WithAnalyses(string[] names, bool all, string? output, Func<Analysis[], ExitStatus> work) =>
        WithProject(project =>
        {
            var place = new Place(ProjectKeys.FileName);
            string[] wanted =
            [
                .. all ? project.AnalysisNames
                : names.Length == 0 ? project.Defaults
                : names.Where(name => project.Knows(name, place, problems)),
            ];
            if (wanted.Length == 0 && !problems.HasErrors)
            {
                problems.Error(
                    place,
                    $"there is no default analysis; name one of {string.Join(", ", project.AnalysisNames)}, or give --all"
                );
            }

            Analysis[] analyses = Prepare(project, wanted.Distinct());
            foreach (Analysis analysis in analyses)
            {
                var target = new ResultFolder(ResultsFolder(output), analysis.Name);
                if (target.Obstacle(analysis.Inputs.Select(file => Path.Combine(folder, file.Name))) is { } obstacle)
                {
                    problems.Error(new(Path.GetFullPath(target.Location)), $"cannot write results here: {obstacle}");
                }
            }

            return problems.HasErrors ? terminal.Refuse(problems, folder) : work(analyses);
        });

    public string ResultsFolder(string? output) => output ?? Path.Combine(folder, "results");

    /// <summary>The arguments that name this project, an analysis and its results from any working folder.</summary>
    public string[] Arguments(string analysis, string? output) =>
        [
            Path.GetFullPath(Path.Combine(".", folder)),
            analysis,
            "--out",
            Path.GetFullPath(ResultsFolder(output)),
            .. sets.SelectMany(set => (string[])["--set", set]),
        ];

    public ExitStatus Refuse(Analysis analysis, ModelInputException refusal)
    {
        terminal.List(refusal.Findings.Select(analysis.Cast.Locate), folder);
        return ExitStatus.BadInput;
    }

    private ExitStatus WithProject(Func<Project, ExitStatus> work)
    {
        List<Override> overrides = [];
        foreach (string set in sets)
        {
            if (Override.Parse(set, problems) is not { } parsed)
            {
                terminal.Errors.WriteLine(
                    $"--set takes KEY=VALUE, as in species.menhaden.m1=0.5, not {Names.Quote(set)}."
                );
                return ExitStatus.BadUsage;
            }

            overrides.Add(parsed);
        }

        return !problems.HasErrors && Project.Open(folder, overrides, problems) is { } project
            ? work(project)
            : terminal.Refuse(problems, folder);
    }

    private Analysis[] Prepare(Project project, IEnumerable<string> names) =>
        [.. names.Select(name => Analysis.Prepare(project, name, problems)).OfType<Analysis>()];

    /// <summary>Runs one analysis, saves it and says how it went.</summary>
    public ExitStatus Save(Analysis analysis, RunRequest request)
    {
        var target = new ResultFolder(ResultsFolder(request.Output), analysis.Name);
        AnalysisResult result;
        try
        {
            result = terminal.WithProgress(analysis.Name, progress =>
                ResultWriter.RunAndSave(
                    analysis,
                    target,
                    request.Workbook,
                    request.Control with
                    {
                        Progress = progress,
                    }
                )
            );
        }
        catch (ModelInputException refusal)
        {
            return Refuse(analysis, refusal);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Errors.WriteLine(
                $"{target.Location}: error: cannot write results: {failure.Message.TrimEnd('.')}. Earlier results are as they were; close any that are open in another program."
            );
            return ExitStatus.BadInput;
        }

        terminal.List(result.Warnings.Where(shown.Add), folder);
        string report = Path.Combine(target.Location, HtmlReport.FileName);
        if (!result.Convergence.Converged)
        {
            terminal.Errors.WriteLine(
                $"{analysis.Name} did not converge. {result.Convergence.Message}.{Environment.NewLine}Its last pass, which is not a solution, is in {report}"
            );
            return ExitStatus.NotConverged;
        }

        terminal.Output.WriteLine($"{analysis.Name}: {result.Convergence.Message}.");
        if (Headline.Of(new(result.Tables, result.Convergence.Message)) is { } headline)
        {
            terminal.Show(headline);
        }

        terminal.Output.WriteLine($"  Wrote {report} and {Prose.Count(result.Tables.Count, "table")}.");
        return ExitStatus.Done;
    }
}
