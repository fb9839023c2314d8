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
    public ExitStatus Run(Shard shard) =>
        WithShards(
            (analysis, folder) =>
            {
                if (Unfinished(folder, [shard], "it is run again") is [])
                {
                    terminal.Output.WriteLine($"{name}: shard {shard} is already finished.");
                    return ExitStatus.Done;
                }

                if (
                    terminal.WithProgress(name, progress =>
                        folder.Run(
                            shard,
                            new RunOptions { Progress = progress, Threads = request.Threads }.ToControl(
                                request.Cancellation
                            )
                        )
                    ) is
                    { } early
                )
                {
                    terminal.Errors.WriteLine(
                        $"{name} did not converge, so it has no variants to run. {early.Convergence.Message}."
                    );
                    return ExitStatus.NotConverged;
                }

                terminal.Output.WriteLine($"{name}: wrote shard {shard} to {folder.PathOf(shard)}");
                return ExitStatus.Done;
            }
        );

    public ExitStatus Merge(int? given) =>
        WithShards(
            (analysis, folder) =>
            {
                var problems = new ProblemList();
                int[] counts = given is { } known ? [known] : folder.Counts;
                if (counts is not [var count])
                {
                    problems.Error(
                        new(folder.Location),
                        counts is []
                            ? "there are no shards here"
                            : $"it holds splits into {string.Join(" and ", counts)} shards; choose one with --shards"
                    );
                    return terminal.Refuse(problems, "");
                }

                foreach (
                    (Shard shard, ShardState state) in All(count)
                        .Select(shard => (shard, folder.State(shard)))
                        .Where(one => one.Item2 != ShardState.Finished)
                )
                {
                    problems.Error(
                        new(folder.PathOf(shard)),
                        $"shard {shard} {Describe(state)}; run it with --shard {shard}, or submit again"
                    );
                }

                return problems.HasErrors
                    ? terminal.Refuse(problems, "")
                    : project.RunAndSave(analysis, request, plan => folder.Merge(plan, count, request.Cancellation));
            }
        );

    public ExitStatus Submit(int count, Slurm slurm) =>
        WithShards(
            (analysis, folder) =>
                slurm.Submit(
                    new(
                        folder.Location,
                        name,
                        count,
                        [.. Unfinished(folder, All(count), "it is submitted again").Select(shard => shard.Number)],
                        project.Arguments(name, request.Output),
                        request.Workbook
                    ),
                    terminal,
                    request.Cancellation
                )
        );

    private static IEnumerable<Shard> All(int count) =>
        Enumerable.Range(1, count).Select(number => new Shard(number, count));

    private static string Describe(ShardState state) =>
        state switch
        {
            ShardState.Missing => "is missing",
            ShardState.Damaged => "is damaged",
            _ => "does not match: it was made from other settings or inputs, or by another version",
        };

    private Shard[] Unfinished(ShardFolder folder, IEnumerable<Shard> shards, string consequence)
    {
        (Shard Shard, ShardState State)[] open =
        [
            .. shards.Select(shard => (shard, folder.State(shard))).Where(one => one.Item2 != ShardState.Finished),
        ];
        terminal.List(
            open.Where(one => one.State != ShardState.Missing)
                .Select(one => new Problem(
                    false,
                    ProblemCode.Shard,
                    new(folder.PathOf(one.Shard)),
                    $"shard {one.Shard} {Describe(one.State)}, so {consequence}"
                )),
            ""
        );
        return Array.ConvertAll(open, one => one.Shard);
    }

    private ExitStatus WithShards(Func<Analysis, ShardFolder, ExitStatus> work) =>
        project.WithAnalyses([name], all: false, request.Output, analyses =>
        {
            PreparedAnalysis prepared = analyses[0].Prepared!;
            if (!prepared.HasVariants)
            {
                terminal.Errors.WriteLine(
                    $"{name} is a single run, so it cannot be split into shards. Use 'forage run'."
                );
                return ExitStatus.BadInput;
            }

            try
            {
                return work(analyses[0], new(project.ResultsFolder(request.Output), prepared));
            }
            catch (ModelInputException refusal)
            {
                return project.Refuse(refusal.Findings.Select(prepared.Places.Locate));
            }
        });
}
