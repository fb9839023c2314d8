using Forage.Models;
using Forage.Projects.Results;

namespace Forage.Projects.Analyses;

/// <summary>What one variant gave; <paramref name="Value"/> is null if it failed, and <paramref name="Message"/> then says why.</summary>
internal readonly record struct VariantResult<T>(T? Value, string Message)
    where T : class;

/// <summary>
/// The one mechanism behind every analysis that repeats a run: numbered variants, run in parallel and gathered in order.
/// A variant depends on its number alone, so the threads change nothing, and one that fails is kept and shown.
/// </summary>
internal static class Variants
{
    /// <summary>Runs the variants. Each returns its value, with the convergence that says whether that is a solution.</summary>
    public static VariantResult<T>[] Run<T>(int count, string noun, Func<int, (T Value, Convergence Convergence)> variant, Action<string>? progress, CancellationToken cancellation)
        where T : class
    {
        var results = new VariantResult<T>[count];
        int done = 0;
        Parallel.For(0, count, new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount }, k =>
        {
            try
            {
                (T value, Convergence convergence) = variant(k);
                results[k] = new(convergence.Converged ? value : null, convergence.Converged ? "" : convergence.Message);
            }
            catch (ModelInputException refusal)
            {
                results[k] = new(null, string.Join("; ", refusal.Findings));
            }

            progress?.Invoke($"{noun} {Interlocked.Increment(ref done)} of {count}");
        });
        return results;
    }

    /// <summary>A row for every variant, with the reason for each failure.</summary>
    public static ResultTable Table<T>(VariantResult<T>[] results, Func<int, string> label)
        where T : class => new(
        "variants",
        "Every run behind the analysis, and whether it gave a solution.",
        [new("variant", "", "Its number, from 1."), new("label", "", "What sets it apart."), new("converged", "", "1 if it gave a solution, else 0."), new("message", "", "Why it failed.")],
        results.Select(Cell[] (result, k) => [k + 1, label(k), result.Value is null ? 0 : 1, result.Message]));

    /// <summary>A warning that counts the failures, if there are any.</summary>
    public static IEnumerable<Finding> Failures<T>(VariantResult<T>[] results, Func<int, string> label, string consequence)
        where T : class
    {
        int[] failed = [.. Enumerable.Range(0, results.Length).Where(k => results[k].Value is null)];
        return failed.Length == 0 ? [] :
            [Finding.Warning("", "analyses", $"{failed.Length} of {results.Length} runs failed and {consequence}; variants.csv lists them. The first was {label(failed[0])}: {results[failed[0]].Message}")];
    }

    /// <summary>The convergence of an analysis of replicates: it stands unless its base run or more than half of them failed.</summary>
    public static Convergence Verdict<T>(Convergence basis, VariantResult<T>[] results)
        where T : class
    {
        int solved = results.Count(result => result.Value is not null);
        return new(basis.Converged && 2 * solved >= results.Length, basis.Iterations, basis.Change, $"{basis.Message}; {solved} of {Prose.Count(results.Length, "replicate")} gave a solution");
    }
}
