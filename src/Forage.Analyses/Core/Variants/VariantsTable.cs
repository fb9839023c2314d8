using Forage.Data.Results;

namespace Forage.Analyses.Core;

/// <summary><c>variants.csv</c>: the runs behind an analysis that repeats a run.</summary>
internal static class VariantsTable
{
    public static readonly Column Variant = new("variant", "", "Its number, from 1.");
    public static readonly Column Label = new("label", "", "What sets it apart.");
    public static readonly Column Converged = new("converged", "", "1 if it gave a solution, else 0.");
    public static readonly Column Message = new("message", "", "Why it failed.");

    public static readonly TableSchema Schema = new(
        "variants",
        "Every run behind the analysis, and whether it gave a solution.",
        [Variant, Label, Converged, Message]
    );

    /// <param name="plan">The variants.</param>
    /// <param name="failures">Why each failed; null for one that gave a solution.</param>
    public static ResultTable Of(VariantPlan plan, IReadOnlyList<string?> failures) =>
        Schema.WithRows(failures.Select((failure, variant) => Row(variant, plan.Label(variant), failure)));

    private static Cell[] Row(int variant, string label, string? failure) =>
        [variant + 1, label, Cell.Flag(failure is null), failure ?? ""];
}
