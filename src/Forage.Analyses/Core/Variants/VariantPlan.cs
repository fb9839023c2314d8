using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>
/// The one mechanism behind every analysis that repeats a run: numbered variants, run in parallel and gathered in
/// order. A variant depends on its number alone, so the threads change nothing, and one that fails is kept and shown.
/// </summary>
/// <param name="Count">How many there are. They are numbered from 0.</param>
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
    /// <summary>A plan whose variants differ only in their random numbers.</summary>
    public static VariantPlan Replicates(int count, int width, Func<int, VariantOutcome> replicate) =>
        new(count, width, Noun: "replicate", Label: k => $"replicate {k + 1}", Variant: replicate);

    /// <summary>Runs all the variants here, unless the control has another source of their results.</summary>
    public VariantResults Run(RunControl control)
    {
        if (control.Variants is not null)
        {
            return control.Variants(this);
        }

        int[] all = [.. Enumerable.Range(0, Count)];
        return Gather(keep => Each(all, control, keep));
    }

    /// <summary>Collects the results of the variants.</summary>
    /// <param name="source">Is given an action, which it calls with the number and outcome of each variant.</param>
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
        int finished = 0;
        void RunAndKeep(int variant)
        {
            keep(variant, RunOne(variant));
            int finishedSoFar = Interlocked.Increment(ref finished);
            control.Progress?.Invoke($"{Noun} {finishedSoFar} of {variants.Length}");
        }

        Threads.ForEach(variants, control.Threads, RunAndKeep, control.Cancellation);
    }

    /// <summary>A variant whose input the model refuses counts as one that failed.</summary>
    private VariantOutcome RunOne(int variant)
    {
        try
        {
            return Variant(variant);
        }
        catch (ModelInputException refusal)
        {
            string reasons = string.Join("; ", refusal.Findings);
            var failure = new Convergence(converged: false, iterations: 0, change: double.NaN, reasons);
            return new VariantOutcome(Values: [], failure);
        }
    }
}
