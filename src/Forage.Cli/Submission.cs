using Forage.Models;

namespace Forage.Cli;

/// <summary>The work of one submission to a cluster.</summary>
/// <param name="Folder">Where its scripts, logs and shards go.</param>
/// <param name="Analysis">The analysis's name.</param>
/// <param name="Count">How many shards there are.</param>
/// <param name="Unfinished">The numbers of those that are still to be run, in rising order.</param>
/// <param name="Arguments">What names the project, the analysis and the results from any folder.</param>
/// <param name="Workbook">Whether the merge also writes a workbook.</param>
internal sealed record Submission(
    string Folder,
    string Analysis,
    int Count,
    int[] Unfinished,
    string[] Arguments,
    bool Workbook
)
{
    /// <summary>The unfinished shards as Slurm lists a job array: "1-3,7".</summary>
    public string ArrayRanges
    {
        get
        {
            // Along a run of consecutive numbers, the number less its position stays the same.
            IEnumerable<IGrouping<int, int>> runs = Unfinished
                .Index()
                .GroupBy(shard => shard.Item - shard.Index, shard => shard.Item);
            return string.Join(',', runs.Select(run => new InclusiveRange(run.First(), run.Last())));
        }
    }
}
