using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>
/// The one mechanism behind every analysis that repeats a run: numbered variants, run in parallel and gathered in
/// order.
/// A variant depends on its number alone, so the threads change nothing, and one that fails is kept and shown.
/// </summary>
/// <param name="Count">How many there are.</param>
/// <param name="Width">The most values that one gives.</param>
/// <param name="Noun">What one is called.</param>
/// <param name="Label">What sets one apart.</param>
/// <param name="Variant">Runs one.</param>
internal sealed record VariantPlan(
    int Count,
    int Width,
    string Noun,
    Func<int, string> Label,
    Func<int, VariantOutcome> Variant
)
{
    public static VariantPlan Replicates(int count, int width, Func<int, VariantOutcome> replicate) =>
        new(count, width, "replicate", k => $"replicate {k + 1}", replicate);

    public VariantResults Run(RunControl control) =>
        control.Variants?.Invoke(this) ?? Gather(keep => Each([.. Enumerable.Range(0, Count)], control, keep));

    /// <summary>The results of whatever hands in the variants.</summary>
    public VariantResults Gather(Action<Action<int, VariantOutcome>> source)
    {
        var results = new VariantResults(this);
        try
        {
            source(results.Set);
            return results;
        }
        catch
        {
            results.Dispose();
            throw;
        }
    }

    /// <summary>Runs some of the variants. Several threads call <paramref name="keep"/> at once.</summary>
    public void Each(int[] variants, RunControl control, Action<int, VariantOutcome> keep)
    {
        int done = 0;
        Threads.ForEach(
            variants,
            control.Threads,
            k =>
            {
                keep(k, RunOne(k));
                control.Progress?.Invoke($"{Noun} {Interlocked.Increment(ref done)} of {variants.Length}");
            },
            control.Cancellation
        );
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
