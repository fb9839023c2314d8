using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>
/// The gathered variants of a plan. Their values can be read until it is disposed of, and the rest for good.
/// </summary>
internal sealed class VariantResults(VariantPlan plan) : IDisposable
{
    private readonly RowStore store = new(plan.Count, plan.Width);

    /// <summary>Null for a variant that gave a solution.</summary>
    private readonly string?[] failures = new string?[plan.Count];
    private readonly IReadOnlyList<Finding>[] warnings = new IReadOnlyList<Finding>[plan.Count];

    public int[] Solved => [.. Enumerable.Range(0, plan.Count).Where(k => failures[k] is null)];

    /// <summary>A row for every variant, with the reason for each failure.</summary>
    public ResultTable Table =>
        new(
            "variants",
            "Every run behind the analysis, and whether it gave a solution.",
            [
                new("variant", "", "Its number, from 1."),
                new("label", "", "What sets it apart."),
                new("converged", "", "1 if it gave a solution, else 0."),
                new("message", "", "Why it failed."),
            ],
            failures.Select(Cell[] (failure, k) => [k + 1, plan.Label(k), failure is null ? 1 : 0, failure ?? ""])
        );

    public void Set(int k, VariantOutcome outcome)
    {
        (failures[k], warnings[k]) = (
            outcome.Convergence.Converged ? null : outcome.Convergence.Message,
            outcome.Warnings
        );
        if (failures[k] is null)
        {
            store.Write(
                k,
                outcome.Values.Length == plan.Width
                    ? outcome.Values
                    : [.. outcome.Values, .. Enumerable.Repeat(double.NaN, plan.Width - outcome.Values.Length)]
            );
        }
    }

    /// <summary>One variant's values, filled up with NaN; all are NaN if it failed.</summary>
    public double[] Values(int k)
    {
        double[] values = new double[plan.Width];
        Array.Fill(values, double.NaN);
        if (failures[k] is null)
        {
            store.Read(k, 0, values);
        }

        return values;
    }

    public IReadOnlyList<Finding> Warnings(int k) => warnings[k];

    /// <summary>Each value's spread over the variants that gave a solution, read a few at a time.</summary>
    public IEnumerable<Sample> Samples()
    {
        int[] solved = Solved;
        int block = Math.Clamp(RowStore.MostInMemory / Math.Max(1, solved.Length), 1, Math.Max(1, plan.Width));
        double[] rows = new double[solved.Length * block];
        for (int first = 0; first < plan.Width; first += block)
        {
            int count = Math.Min(block, plan.Width - first);
            for (int row = 0; row < solved.Length; row++)
            {
                store.Read(solved[row], first, rows.AsSpan(row * block, count));
            }

            for (int column = 0; column < count; column++)
            {
                yield return new(Enumerable.Range(0, solved.Length).Select(row => rows[(row * block) + column]));
            }
        }
    }

    /// <summary>A warning that counts the failures, if there are any.</summary>
    public IEnumerable<Finding> Failures(string consequence) =>
        Array.FindIndex(failures, failure => failure is not null) is >= 0 and int first
            ?
            [
                Finding.Warning(
                    "",
                    "analyses",
                    $"{plan.Count - Solved.Length} of {plan.Count} runs failed and {consequence}; variants.csv lists them. The first was {plan.Label(first)}: {failures[first]}"
                ),
            ]
            : [];

    /// <summary>The analysis stands unless its base run or more than half of its variants failed.</summary>
    public Convergence Verdict(Convergence basis) =>
        new(
            basis.Converged && 2 * Solved.Length >= plan.Count,
            basis.Iterations,
            basis.Change,
            $"{basis.Message}; {Solved.Length} of {Prose.Count(plan.Count, plan.Noun)} gave a solution"
        );

    public void Dispose() => store.Dispose();
}
