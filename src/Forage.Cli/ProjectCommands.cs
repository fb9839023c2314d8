using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Projects;
using Forage.Projects.Batches;
using Forage.Projects.Opening;
using Forage.Projects.Saving;
using Forage.Reports;
using Forage.Reports.Sections;

namespace Forage.Cli;

/// <summary><c>forage check</c> and <c>forage run</c>. Every analysis asked for is checked before any runs.</summary>
internal sealed class ProjectCommands(string path, string[] sets, Terminal terminal)
{
    /// <summary>
    /// The project's folder as the user gave it, so that messages name files from the working folder.
    /// </summary>
    private readonly string folder = ProjectReader.FolderOf(path);

    /// <summary>A warning or an assumption that several analyses share is shown once.</summary>
    private readonly HashSet<string> shown = [];

    public ExitStatus Check(CancellationToken cancellation) =>
        WithProject(project =>
        {
            Analysis[] analyses = [.. project.Analyses.Select(name => project.Prepare(name, cancellation))];
            ProblemList problems = ProblemsOf(project, analyses);
            if (problems.HasErrors)
            {
                return terminal.Refuse(problems, folder, consequence: "");
            }

            terminal.List(problems.All, folder);
            DescribeStocks(analyses);
            terminal.Output.WriteLine($"Ready to run: {string.Join(", ", project.Analyses)}.");
            return ExitStatus.Done;
        });

    public ExitStatus Run(string[] names, bool all, RunRequest request) => WithBatch(names, all, request, batch =>
        {
            List<ExitStatus> statuses = [];
            foreach (string name in batch.Order)
            {
                ExitStatus status = RunAndSave(batch.Take(name), request);
                if (status == ExitStatus.Done)
                {
                    batch.MarkSolved(name);
                }

                statuses.Add(status);
            }

            return statuses.Contains(ExitStatus.BadInput) ? ExitStatus.BadInput : statuses.Max();
        });

    /// <summary>Does some work once the analyses are read and the places of their results are free.</summary>
    public ExitStatus WithBatch(string[] names, bool all, RunRequest request, Func<AnalysisBatch, ExitStatus> work) =>
        WithProject(project =>
        {
            IReadOnlyList<string> unnamed = all ? project.Analyses : project.DefaultAnalyses;
            var batch = new AnalysisBatch(
                project,
                names.Length > 0 ? names : unnamed,
                ResultsFolder(request.Output),
                request.Cancellation
            );
            if (batch.Order.Count == 0 && !batch.Problems.HasErrors)
            {
                batch.Problems.Error(
                    ProblemCode.MissingKey,
                    new Place(ProjectKeys.FileName),
                    $"there is no default analysis; name one of {string.Join(", ", project.Analyses)}, or give --all"
                );
            }

            return batch.Problems.HasErrors ? terminal.Refuse(batch.Problems, folder) : work(batch);
        });

    /// <summary>Runs one analysis, saves it and says how it went.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="request">Where its results go.</param>
    /// <param name="variants">Gives its variants from shards; null to run them.</param>
    public ExitStatus RunAndSave(
        Analysis analysis,
        RunRequest request,
        Func<VariantPlan, VariantResults>? variants = null
    )
    {
        string resultsFolder = ResultsFolder(request.Output);
        string target = Path.Combine(resultsFolder, analysis.Name);
        IReadOnlyList<Problem> aboutFiles = [];
        AnalysisResult Work(IProgress<string>? progress)
        {
            var options = new RunOptions
            {
                Progress = progress,
                Threads = request.Threads,
                Variants = variants,
            };
            AnalysisResult result = analysis.Run(options, request.Cancellation);
            progress?.Report("writing results");
            aboutFiles = ResultWriter.Save(result, resultsFolder, request.Workbook, request.Cancellation);
            return result;
        }

        try
        {
            AnalysisResult result = terminal.WithProgress(analysis.Name, Work);
            terminal.List(aboutFiles, folder: "");
            return Announce(result, Path.Combine(target, HtmlReport.FileName));
        }
        catch (ProjectException refusal)
        {
            return Refuse(refusal.Problems.Select(problem => problem.Source));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            terminal.Errors.WriteLine(
                $"{target}: error: cannot write results: {failure.Message.TrimEnd('.')}. "
                    + "Earlier results are as they were; close any that are open in another program."
            );
            return ExitStatus.BadInput;
        }
    }

    public string ResultsFolder(string? output) => output ?? Path.Combine(folder, ResultFolder.UsualParent);

    /// <summary>The arguments that name this project, an analysis and its results from any working folder.</summary>
    public string[] Arguments(string analysis, string? output)
    {
        string project = Path.GetFullPath(Path.Combine(".", folder));
        List<string> arguments = [project, analysis, "--out", Path.GetFullPath(ResultsFolder(output))];
        foreach (string set in sets)
        {
            arguments.AddRange("--set", set);
        }

        return [.. arguments];
    }

    /// <summary>Lists what a model found wrong with its input.</summary>
    public ExitStatus Refuse(IEnumerable<Problem> problems)
    {
        terminal.List(problems, folder);
        return ExitStatus.BadInput;
    }

    private static ProblemList ProblemsOf(Project project, Analysis[] analyses)
    {
        var problems = new ProblemList();
        problems.AddRange(project.OwnProblems);
        problems.AddRange(analyses.SelectMany(analysis => analysis.Problems).Select(problem => problem.Source));
        return problems;
    }

    /// <summary>Opens the project, applies each <c>--set</c>, and does some work with it.</summary>
    private ExitStatus WithProject(Func<Project, ExitStatus> work)
    {
        List<(string Key, string Value)> overrides = [];
        foreach (string set in sets)
        {
            if (Override.Split(set) is not { } sides)
            {
                terminal.Errors.WriteLine(
                    $"--set takes KEY=VALUE, as in species.menhaden.m1=0.5, not {Names.Quote(set)}."
                );
                return ExitStatus.BadUsage;
            }

            overrides.Add(sides);
        }

        Project project;
        try
        {
            project = Project.Open(path);
            foreach ((string key, string value) in overrides)
            {
                project = project.With(key, value);
            }
        }
        catch (ProjectException refusal)
        {
            var problems = new ProblemList();
            problems.AddRange(refusal.Problems.Select(problem => problem.Source));
            return terminal.Refuse(problems, folder);
        }

        return work(project);
    }

    private void DescribeStocks(Analysis[] analyses)
    {
        IEnumerable<StockBinder> stocks = analyses.SelectMany(analysis => analysis.Prepared!.Community.Stocks);
        foreach (StockBinder stock in stocks.DistinctBy(stock => stock.Name))
        {
            string plusGroup = stock.HasPlusGroup ? "+" : ", no plus group";
            terminal.Output.WriteLine($"{stock.Name}: catch for {stock.CatchYears}, ages {stock.Ages}{plusGroup}");
        }
    }

    private void ListAssumptions(AnalysisResult result)
    {
        string[] unseen = [.. result.Finished.Analysis.Assumptions.Where(shown.Add)];
        if (unseen.Length > 0)
        {
            terminal.Output.WriteLine("  The project's assumptions");
        }

        foreach (string assumption in unseen)
        {
            terminal.Output.WriteLine($"  - {Names.ReplaceControlCharacters(assumption, ' ')}");
        }
    }

    private ExitStatus Announce(AnalysisResult result, string report)
    {
        IEnumerable<ProjectProblem> unseen = result.Warnings.Where(warning => shown.Add(warning.ToString()));
        terminal.List(unseen.Select(warning => warning.Source), folder);
        string ending = result.Convergence.Message;
        if (!result.Convergence.Converged)
        {
            terminal.Errors.WriteLine($"{result.Name} did not converge. {ending}.");
            terminal.Errors.WriteLine($"Its last pass, which is not a solution, is in {report}");
            return ExitStatus.NotConverged;
        }

        terminal.Output.WriteLine($"{result.Name}: {ending}.");
        var tables = new ResultView(result.Finished.Tables, ending);
        string caution = ChecksSection.AnyFails(tables) ? " The result is not fit for advice." : "";
        terminal.Output.WriteLine($"  {ChecksSection.Tally(tables)}.{caution}");
        if (Headline.Of(tables) is { } headline)
        {
            terminal.Show(headline);
        }

        ListAssumptions(result);
        terminal.Output.WriteLine($"  Wrote {report} and {Prose.Count(result.Tables.Count, "table")}.");
        return ExitStatus.Done;
    }
}
