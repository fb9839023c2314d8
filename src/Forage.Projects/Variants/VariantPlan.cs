using Forage.Models;
using Forage.Projects.Analyses;

namespace Forage.Projects.Variants;

/// <summary>What one variant gave. Its values count only if it converged.</summary>
internal sealed record VariantOutcome(double[] Values, Convergence Convergence)
{
    public IReadOnlyList<Finding> Warnings { get; init; } = [];
}

/// <summary>
/// The one mechanism behind every analysis that repeats a run: numbered variants, run in parallel and gathered in order.
/// A variant depends on its number alone, so the threads change nothing, and one that fails is kept and shown.
/// </summary>
/// <param name="Count">How many there are.</param>
/// <param name="Width">The most values that one gives.</param>
/// <param name="Noun">What one is called.</param>
/// <param name="Label">What sets one apart.</param>
/// <param name="Variant">Runs one.</param>
internal sealed record VariantPlan(int Count, int Width, string Noun, Func<int, string> Label, Func<int, VariantOutcome> Variant)
{
    public static VariantPlan Replicates(int count, int width, Func<int, VariantOutcome> replicate) => new(count, width, "replicate", k => $"replicate {k + 1}", replicate);

    public VariantResults Run(RunControl control)
    {
        var results = new VariantResults(this);
        try
        {
            int done = 0;
            Parallel.For(0, Count, new ParallelOptions { CancellationToken = control.Cancellation, MaxDegreeOfParallelism = control.Threads }, k =>
            {
                results.Set(k, RunOne(k));
                control.Progress?.Invoke($"{Noun} {Interlocked.Increment(ref done)} of {Count}");
            });
            return results;
        }
        catch (Exception failure)
        {
            results.Dispose();
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw((failure as AggregateException)?.InnerException ?? failure);
            throw;
        }
    }

    private VariantOutcome RunOne(int k)
    {
        try
        {
            return Variant(k);
        }
        catch (ModelInputException refusal)
        {
            return new([], new(false, 0, double.NaN, string.Join("; ", refusal.Findings)));
        }
    }
}
