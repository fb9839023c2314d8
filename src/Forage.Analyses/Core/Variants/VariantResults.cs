using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>
/// The gathered variants of a plan. Their values can be read until it is disposed of, and the rest for good.
/// </summary>
internal sealed class VariantResults(VariantPlan plan) : IDisposable
{
    private readonly RowStore store = new(plan.Count, plan.Width);

    /// <summary>Why each variant failed; null for one that gave a solution.</summary>
    private readonly string?[] failures = new string?[plan.Count];
    private readonly IReadOnlyList<Finding>[] warnings = new IReadOnlyList<Finding>[plan.Count];

    /// <summary>The numbers of the variants that gave a solution.</summary>
    public int[] Solved => [.. Enumerable.Range(0, plan.Count).Where(variant => failures[variant] is null)];

    /// <summary>A row for every variant, with the reason for each failure.</summary>
    public ResultTable Table => VariantsTable.Of(plan, failures);

    /// <summary>Keeps what a variant gave. Threads may set different variants at once.</summary>
    public void Set(int variant, VariantOutcome outcome)
    {
        warnings[variant] = outcome.Warnings;
        if (!outcome.Convergence.Converged)
        {
            failures[variant] = outcome.Convergence.Message;
            return;
        }

        failures[variant] = null;
        store.Write(variant, FilledUp(outcome.Values));
    }

    /// <summary>One variant's values, filled up with NaN; all are NaN if it failed.</summary>
    public double[] Values(int variant)
    {
        double[] values = MissingRow();
        if (failures[variant] is null)
        {
            store.Read(variant, firstColumn: 0, values);
        }

        return values;
    }

    public IReadOnlyList<Finding> Warnings(int variant) => warnings[variant];

    /// <summary>Each value's spread over the variants that gave a solution.</summary>
    public IEnumerable<Sample> Samples() => Samples(first: 0, plan.Width);

    /// <summary>
    /// The same for a run of the values. They are read in blocks of as many columns as fit in memory.
    /// </summary>
    public IEnumerable<Sample> Samples(int first, int count)
    {
        int end = first + count;
        int[] solved = Solved;
        int columnsThatFit = RowStore.MostInMemory / Math.Max(1, solved.Length);
        int blockWidth = Math.Clamp(columnsThatFit, 1, Math.Max(1, count));
        double[] block = new double[solved.Length * blockWidth];
        for (int firstColumn = first; firstColumn < end; firstColumn += blockWidth)
        {
            int columns = Math.Min(blockWidth, end - firstColumn);
            for (int row = 0; row < solved.Length; row++)
            {
                store.Read(solved[row], firstColumn, block.AsSpan(row * blockWidth, columns));
            }

            for (int column = 0; column < columns; column++)
            {
                IEnumerable<int> rows = Enumerable.Range(0, solved.Length);
                yield return new Sample(rows.Select(row => block[(row * blockWidth) + column]));
            }
        }
    }

    /// <summary>A warning that counts the failures, if there are any.</summary>
    /// <param name="consequence">What follows for the failed runs, such as "are missing from the comparison".</param>
    public IEnumerable<Finding> Failures(string consequence)
    {
        int first = Array.FindIndex(failures, failure => failure is not null);
        if (first < 0)
        {
            return [];
        }

        int failed = plan.Count - Solved.Length;
        string message =
            $"{failed} of {plan.Count} runs failed and {consequence}; variants.csv lists them. "
            + $"The first was {plan.Label(first)}: {failures[first]}";
        return [Finding.Warning("", AnalysisKeys.Analyses, message)];
    }

    /// <summary>The analysis stands unless its base run or more than half of its variants failed.</summary>
    public Convergence Verdict(Convergence basis)
    {
        int solved = Solved.Length;
        bool stands = basis.Converged && 2 * solved >= plan.Count;
        string message = $"{basis.Message}; {solved} of {Prose.Count(plan.Count, plan.Noun)} gave a solution";
        return new Convergence(stands, basis.Iterations, basis.Change, message);
    }

    public void Dispose() => store.Dispose();

    private double[] FilledUp(double[] values)
    {
        if (values.Length == plan.Width)
        {
            return values;
        }

        double[] row = MissingRow();
        values.CopyTo(row, 0);
        return row;
    }

    private double[] MissingRow()
    {
        double[] row = new double[plan.Width];
        Array.Fill(row, double.NaN);
        return row;
    }
}
