using System.Text.Json.Nodes;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Projects;
using Forage.Projects.Batches;
using Forage.Projects.Running;
using Forage.Projects.Saving;
using Forage.Reports;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>Runs analyses of the saved project in the background, one batch at a time.</summary>
internal sealed class Runs(Workspace workspace) : IDisposable
{
    /// <summary>How long a run that is writing gets to tidy up when the server stops.</summary>
    private static readonly TimeSpan TimeToTidy = TimeSpan.FromSeconds(10);

    private readonly Lock starting = new();
    private CancellationTokenSource cancellation = new();
    private Task<Ending> batch = Task.FromResult(Ending.Done);
    private volatile string progress = "";

    private string ResultsFolder => workspace.PathOf(ResultFolder.UsualParent);

    /// <summary>
    /// Every analysis asked for is checked before any runs. The request may give the hash of each file as the page
    /// shows it, and nothing is then run from other bytes.
    /// </summary>
    public JsonObject Start(JsonObject request)
    {
        AnalysisBatch analyses = Prepare(request, workspace.SavedFiles());
        lock (starting)
        {
            RefuseIfRunning();
            cancellation = new CancellationTokenSource();
            CancellationToken token = cancellation.Token;
            progress = "starting";
            batch = Task.Run(() => RunAll(analyses, token), CancellationToken.None);
        }

        return State();
    }

    /// <summary>Refuses a draft as <see cref="Start"/> would once it was saved, and writes nothing.</summary>
    public JsonObject Try(JsonObject request)
    {
        RefuseIfRunning();
        Prepare(request, workspace.DraftFiles(request));
        return [];
    }

    /// <summary>While it runs, its progress; afterwards why it stopped early, which is empty if it did not.</summary>
    public JsonObject State()
    {
        Task<Ending> latest = batch;
        if (!latest.IsCompleted)
        {
            return new JsonObject
            {
                ["running"] = true,
                ["message"] = progress,
                ["cancelled"] = false,
            };
        }

        Ending ending = latest.IsFaulted
            ? new Ending($"The run failed: {latest.Exception.GetBaseException().Message}")
            : latest.Result;
        return new JsonObject
        {
            ["running"] = false,
            ["message"] = ending.Message,
            ["cancelled"] = ending.IsCancelled,
            ["warnings"] = ending.Warnings.ToJsonArray(),
        };
    }

    public JsonObject Cancel()
    {
        cancellation.Cancel();
        return State();
    }

    public void Dispose()
    {
        cancellation.Cancel();
        Task.WaitAny([batch], TimeToTidy);
        cancellation.Dispose();
    }

    /// <summary>Sound inputs whose results have nowhere to go are a bad request, and not a faulty project.</summary>
    private static RefusalException Refusal(ProblemList problems)
    {
        Problem[] errors = [.. problems.All.Where(problem => problem.IsError)];
        if (errors.Any(error => error.Code != ProblemCode.CannotWrite))
        {
            return RefusalException.Of(problems.All);
        }

        string analysis = Path.GetFileName(errors[0].Place.File);
        return new RefusalException($"{analysis}: {errors[0].Message}.");
    }

    /// <summary>The files that were read are those that the run will use, since each is read only once.</summary>
    private static void RefuseIfNotShown(InputFiles files, JsonObject shownHashes)
    {
        bool Differs(InputFile file) =>
            shownHashes.TryGetPropertyValue(file.Name, out JsonNode? shown) && (string?)shown != file.Sha256;

        string[] changed = [.. files.Known.Where(Differs).Select(file => file.Name)];
        if (changed.Length > 0)
        {
            throw new RefusalException(
                $"{Prose.Some(changed)} changed on disk a moment ago, so nothing was run. "
                    + "Look at the change, and run again.",
                StatusCodes.Status409Conflict
            );
        }
    }

    private void RefuseIfRunning()
    {
        if (!batch.IsCompleted)
        {
            throw new RefusalException("Another run is under way.", StatusCodes.Status409Conflict);
        }
    }

    private AnalysisBatch Prepare(JsonObject request, InputFiles files)
    {
        Project project = workspace.Open(files);
        string[] names = request.Texts("analyses");
        foreach (string name in names.Where(project.Analyses.Contains))
        {
            workspace.RefuseIfOutside($"{ResultFolder.UsualParent}/{name}");
        }

        var analyses = new AnalysisBatch(project, names, ResultsFolder, CancellationToken.None);
        RefuseIfNotShown(files, request.Members("shown"));
        return analyses.Problems.HasErrors ? throw Refusal(analyses.Problems) : analyses;
    }

    private Ending RunAll(AnalysisBatch analyses, CancellationToken token)
    {
        try
        {
            var warnings = new ProblemList();
            foreach (string name in analyses.Order)
            {
                Analysis analysis = analyses.Take(name);
                var options = new RunOptions
                {
                    Progress = new ImmediateProgress(step => progress = $"{analysis.Name}: {step}"),
                };
                AnalysisResult result = analysis.Run(options, token);
                warnings.AddRange(ResultWriter.Save(result, ResultsFolder, withWorkbook: false, token));
                if (result.Convergence.Converged)
                {
                    analyses.MarkSolved(name);
                }
            }

            return Ending.Done with
            {
                Warnings = [.. warnings.All.Select(Describe)],
            };
        }
        catch (OperationCanceledException)
        {
            return Ending.StoppedBy("Cancelled") with { IsCancelled = true };
        }
        catch (ProjectException refusal)
        {
            IEnumerable<ProjectProblem> errors = refusal.Problems.Where(problem => problem.IsError);
            return Ending.StoppedBy(string.Join(Environment.NewLine, errors.Select(error => error.Message)));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Ending.StoppedBy(failure.Message);
        }
    }

    private string Describe(Problem warning) =>
        $"{Path.GetRelativePath(workspace.Folder, warning.Place.File)}: {warning.Message}.";

    /// <summary>Why a batch stopped early. The message is empty if it did not.</summary>
    private sealed record Ending(string Message, bool IsCancelled = false)
    {
        public static readonly Ending Done = new("");

        /// <summary>What is to be said of the files around the results.</summary>
        public string[] Warnings { get; init; } = [];

        public static Ending StoppedBy(string cause) => new($"{cause.TrimEnd('.')}. Earlier results are as they were.");
    }
}
