using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Forage.Models;

/// <summary>Shares independent pieces of work among threads.</summary>
internal static class Threads
{
    /// <summary>
    /// Hands the items out one by one, in order. A failure comes out as itself, and not wrapped with others.
    /// </summary>
    public static void ForEach<T>(IEnumerable<T> items, int threads, Action<T> work, CancellationToken cancellation)
    {
        OrderablePartitioner<T> oneAtATime = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering);
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = threads };
        try
        {
            Parallel.ForEach(oneAtATime, options, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
