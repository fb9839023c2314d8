using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Projects;
using Forage.Projects.Running;
using Forage.Projects.Saving;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>Runs analyses of the saved project in the background, one batch at a time.</summary>
internal sealed class Runs(Workspace workspace) : IDisposable
{
    private readonly Lock starting = new();
    private CancellationTokenSource cancellation = new();
    private Task<string> work = Task.FromResult("");
    private volatile string progress = "";

    public JsonObject Start(JsonObject request)
    {
        var problems = new ProblemList();
        ProjectSettings project = workspace.Project(null, problems) ?? throw problems.Refusal();
        (PreparedAnalysis Analysis, ResultFolder Target)[] runs =
        [
            .. request
                .Texts("analyses")
                .Where(name => project.Knows(name, new(ProjectKeys.FileName), problems))
                .Select(name => PreparedAnalysis.Prepare(project, name, problems))
                .OfType<PreparedAnalysis>()
                .Select(analysis => (analysis, new ResultFolder(workspace.PathOf("results"), analysis.Name))),
        ];
        foreach (
            (PreparedAnalysis analysis, ResultFolder target) in problems.HasErrors ? throw problems.Refusal() : runs
        )
        {
            workspace.PathOf($"results/{analysis.Name}");
            if (
                target.Obstacle(analysis.Inputs.Select(file => Path.Combine(workspace.Folder, file.Name))) is
                { } obstacle
            )
            {
                throw new RefusalException($"Cannot write the results of {analysis.Name}: {obstacle}.");
            }
        }

        lock (starting)
        {
            cancellation = work.IsCompleted ? new() : throw new RefusalException("Another run is under way.", 409);
            CancellationToken token = cancellation.Token;
            (progress, work) = ("starting", Task.Run(() => RunAll(runs, token), CancellationToken.None));
        }

        return State();
    }

    /// <summary>While it runs, its progress; afterwards why it stopped early, which is empty if it did not.</summary>
    public JsonObject State() =>
        work.IsCompleted
            ? new()
            {
                ["running"] = false,
                ["message"] = work.IsFaulted
                    ? $"The run failed: {work.Exception.GetBaseException().Message}"
                    : work.Result,
            }
            : new() { ["running"] = true, ["message"] = progress };

    public JsonObject Cancel()
    {
        cancellation.Cancel();
        return State();
    }

    /// <summary>A run that is writing gets the time to tidy up.</summary>
    public void Dispose()
    {
        cancellation.Cancel();
        Task.WaitAny([work], TimeSpan.FromSeconds(10));
        cancellation.Dispose();
    }

    private string RunAll((PreparedAnalysis Analysis, ResultFolder Target)[] runs, CancellationToken token)
    {
        try
        {
            foreach ((PreparedAnalysis analysis, ResultFolder target) in runs)
            {
                FinishedAnalysis finished = analysis.Run(new(step => progress = $"{analysis.Name}: {step}", token));
                ResultWriter.Save(
                    new AnalysisResult(finished, workspace.Folder, Environment.ProcessorCount),
                    Path.GetDirectoryName(target.Location)!,
                    withWorkbook: false,
                    token
                );
            }

            return "";
        }
        catch (Exception failure)
            when (failure
                    is OperationCanceledException
                        or ProjectException
                        or ModelInputException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            return $"{(failure is OperationCanceledException ? "Cancelled" : failure.Message.TrimEnd('.'))}. Earlier results are as they were.";
        }
    }
}
