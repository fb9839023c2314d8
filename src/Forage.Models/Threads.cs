using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Forage.Models;

internal static class Threads
{
    /// <summary>
    /// Hands the items out one by one, in order. A failure comes out as itself, and not wrapped with others.
    /// </summary>
    public static void ForEach<T>(IEnumerable<T> items, int threads, Action<T> work, CancellationToken cancellation)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = threads },
                work
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
