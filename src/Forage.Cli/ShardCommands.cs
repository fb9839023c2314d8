using Forage.Data.Problems;
using Forage.Models;
using Forage.Projects;
using Forage.Projects.Running;
using Forage.Projects.Shards;

namespace Forage.Cli;

/// <summary>
/// <c>forage run --shard</c>, <c>forage merge</c> and <c>forage submit</c>, for one analysis that is made of variants.
/// </summary>
internal sealed class ShardCommands(ProjectCommands project, string name, RunRequest request, Terminal terminal)
{
    public ExitStatus Run(Shard shard) => WithShards((_, folder) => Run(shard, folder));

    /// <param name="count">Into how many shards the analysis was split; null to tell that from the files.</param>
    public ExitStatus Merge(int? count) => WithShards((analysis, folder) => Merge(count, analysis, folder));

    public ExitStatus Submit(int count, Slurm slurm) =>
        WithShards(
            (_, folder) =>
            {
                List<Shard> unfinished = Unfinished(folder, Shard.AllOf(count), "it is submitted again");
                var submission = new Submission(
                    folder.Location,
                    name,
                    count,
                    [.. unfinished.Select(shard => shard.Number)],
                    project.Arguments(name, request.Output),
                    request.Workbook
                );
                return slurm.Submit(submission, terminal, request.Cancellation);
            }
        );

    private static string Describe(ShardState state) =>
        state switch
        {
            ShardState.Missing => "is missing",
            ShardState.Damaged => "is damaged",
            _ => "does not match: it was made from other settings or inputs, or by another version",
        };

    private ExitStatus Run(Shard shard, ShardFolder folder)
    {
        if (Unfinished(folder, [shard], "it is run again").Count == 0)
        {
            terminal.Output.WriteLine($"{name}: shard {shard} is already finished.");
            return ExitStatus.Done;
        }

        FinishedAnalysis? endedEarly = terminal.WithProgress(name, progress =>
        {
            var options = new RunOptions { Progress = progress, Threads = request.Threads };
            return folder.Run(shard, options.ToControl(request.Cancellation));
        });
        if (endedEarly is not null)
        {
            terminal.Errors.WriteLine(
                $"{name} did not converge, so it has no variants to run. {endedEarly.Convergence.Message}."
            );
            return ExitStatus.NotConverged;
        }

        terminal.Output.WriteLine($"{name}: wrote shard {shard} to {folder.PathOf(shard)}");
        return ExitStatus.Done;
    }

    private ExitStatus Merge(int? givenCount, Analysis analysis, ShardFolder folder)
    {
        var problems = new ProblemList();
        int[] counts = givenCount is null ? folder.Counts() : [givenCount.Value];
        if (counts.Length != 1)
        {
            string cause =
                counts.Length == 0
                    ? "there are no shards here"
                    : $"it holds splits into {string.Join(" and ", counts)} shards; choose one with --shards";
            problems.Error(ProblemCode.Shard, new Place(folder.Location), cause);
            return terminal.Refuse(problems, folder: "");
        }

        foreach (Shard shard in Shard.AllOf(counts[0]))
        {
            ShardState state = folder.State(shard);
            if (state != ShardState.Finished)
            {
                problems.Error(
                    ProblemCode.Shard,
                    new Place(folder.PathOf(shard)),
                    $"shard {shard} {Describe(state)}; run it with --shard {shard}, or submit again"
                );
            }
        }

        if (problems.HasErrors)
        {
            return terminal.Refuse(problems, folder: "");
        }

        return project.RunAndSave(analysis, request, plan => folder.Merge(plan, counts[0], request.Cancellation));
    }

    /// <summary>The shards that are still to be run, with a warning for each whose file cannot be used.</summary>
    private List<Shard> Unfinished(ShardFolder folder, IEnumerable<Shard> shards, string consequence)
    {
        List<Shard> unfinished = [];
        var warnings = new ProblemList();
        foreach (Shard shard in shards)
        {
            ShardState state = folder.State(shard);
            if (state != ShardState.Finished)
            {
                unfinished.Add(shard);
            }

            if (state is ShardState.Damaged or ShardState.Mismatched)
            {
                warnings.Warning(
                    ProblemCode.Shard,
                    new Place(folder.PathOf(shard)),
                    $"shard {shard} {Describe(state)}, so {consequence}"
                );
            }
        }

        terminal.List(warnings.All, folder: "");
        return unfinished;
    }

    private ExitStatus WithShards(Func<Analysis, ShardFolder, ExitStatus> work) =>
        project.WithBatch([name], all: false, request, batch => WithShards(batch.Take(name), work));

    private ExitStatus WithShards(Analysis analysis, Func<Analysis, ShardFolder, ExitStatus> work)
    {
        PreparedAnalysis prepared = analysis.Prepared!;
        if (!prepared.HasVariants)
        {
            terminal.Errors.WriteLine($"{name} is a single run, so it cannot be split into shards. Use 'forage run'.");
            return ExitStatus.BadInput;
        }

        try
        {
            return work(analysis, new ShardFolder(project.ResultsFolder(request.Output), prepared));
        }
        catch (ModelInputException refusal)
        {
            return project.Refuse(refusal.Findings.Select(prepared.Places.Locate));
        }
    }
}
