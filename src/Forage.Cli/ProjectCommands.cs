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

    public ExitStatus Check() => WithProject(project =>
    {
        Analysis[] analyses = Prepare(project, project.AnalysisNames);
        if (problems.HasErrors)
        {
            return terminal.Refuse(problems, folder, "");
        }

        terminal.List(problems.All, folder);
        foreach (StockBinder stock in analyses.SelectMany(analysis => analysis.Cast.Stocks).DistinctBy(stock => stock.Name))
        {
            terminal.Output.WriteLine($"{stock.Name}: catch for {stock.CatchYears}, ages {stock.Ages}{(stock.HasPlusGroup ? "+" : ", no plus group")}");
        }

        terminal.Output.WriteLine($"Ready to run: {string.Join(", ", analyses.Select(analysis => analysis.Name))}.");
        return ExitStatus.Done;
    });

    public ExitStatus Run(string[] names, bool all, string? output, bool workbook, RunControl control) => WithProject(project =>
    {
        var place = new Place(ProjectKeys.FileName);
        string[] wanted = [.. all ? project.AnalysisNames : names.Length == 0 ? project.Defaults : names.Where(name => project.Knows(name, place, problems))];
        if (wanted.Length == 0 && !problems.HasErrors)
        {
            problems.Error(place, $"there is no default analysis; name one of {string.Join(", ", project.AnalysisNames)}, or give --all");
        }

        (Analysis Analysis, ResultFolder Target)[] runs =
            [.. Prepare(project, wanted.Distinct()).Select(analysis => (analysis, new ResultFolder(output ?? Path.Combine(folder, "results"), analysis.Name)))];
        foreach ((Analysis analysis, ResultFolder target) in runs)
        {
            if (target.Obstacle(analysis.Inputs.Select(file => Path.Combine(folder, file.Name))) is { } obstacle)
            {
                problems.Error(new(Path.GetFullPath(target.Location)), $"cannot write results here: {obstacle}");
            }
        }

        if (problems.HasErrors)
        {
            return terminal.Refuse(problems, folder);
        }

        HashSet<Problem> shown = [];
        ExitStatus[] statuses = [.. runs.Select(run => RunOne(run.Analysis, run.Target, workbook, shown, control))];
        return statuses.Contains(ExitStatus.BadInput) ? ExitStatus.BadInput : statuses.Max();
    });

    private ExitStatus WithProject(Func<Project, ExitStatus> work)
    {
        List<Override> overrides = [];
        foreach (string set in sets)
        {
            if (Override.Parse(set, problems) is not { } parsed)
            {
                terminal.Errors.WriteLine($"--set takes KEY=VALUE, as in species.menhaden.m1=0.5, not {Names.Quote(set)}.");
                return ExitStatus.BadUsage;
            }

            overrides.Add(parsed);
        }

        return !problems.HasErrors && Project.Open(folder, overrides, problems) is { } project ? work(project) : terminal.Refuse(problems, folder);
    }

    private Analysis[] Prepare(Project project, IEnumerable<string> names) => [.. names.Select(name => Analysis.Prepare(project, name, problems)).OfType<Analysis>()];

    private ExitStatus RunOne(Analysis analysis, ResultFolder target, bool workbook, HashSet<Problem> shown, RunControl control)
    {
        AnalysisResult result;
        try
        {
            result = terminal.WithProgress(analysis.Name, progress => ResultWriter.RunAndSave(analysis, target, workbook, control with { Progress = progress }));
        }
        catch (ModelInputException refusal)
        {
            terminal.List(refusal.Findings.Select(analysis.Cast.Locate), folder);
            return ExitStatus.BadInput;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Errors.WriteLine($"{target.Location}: error: cannot write results: {failure.Message.TrimEnd('.')}. Earlier results are as they were; close any that are open in another program.");
            return ExitStatus.BadInput;
        }

        terminal.List(result.Warnings.Where(shown.Add), folder);
        string report = Path.Combine(target.Location, HtmlReport.FileName);
        if (!result.Convergence.Converged)
        {
            terminal.Errors.WriteLine($"{analysis.Name} did not converge. {result.Convergence.Message}.{Environment.NewLine}Its last pass, which is not a solution, is in {report}");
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
