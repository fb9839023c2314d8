using Forage.Data.Results;

namespace Forage.Analyses.Statistical;

/// <summary>Where the search from one start ended. Both numbers are NaN if it failed.</summary>
internal readonly record struct SearchEnd(double Objective, double LargestGradient);

/// <summary><c>jitter.csv</c>: whether different starts lead to the same fit.</summary>
internal static class JitterTable
{
    public static readonly Column Start = new(
        "start",
        "",
        "0 for the start values as they are, then each jittered start."
    );
    public static readonly Column Objective = new("objective", "", "Empty if the fit failed.");
    public static readonly Column LargestGradient = new("largest_gradient", "", "The largest derivative there.");
    public static readonly Column AboveBest = new("above_best", "", "The objective less the lowest.");

    public static readonly TableSchema Schema = new(
        "jitter",
        "Where each start ended. The lowest is the fit that is reported.",
        [Start, Objective, LargestGradient, AboveBest]
    );

    public static ResultTable Of(IReadOnlyList<SearchEnd> ends, double lowestObjective) =>
        Schema.WithRows(ends.Select((end, start) => Row(start, end, lowestObjective)));

    private static Cell[] Row(int start, SearchEnd end, double lowestObjective) =>
        [start, end.Objective, end.LargestGradient, end.Objective - lowestObjective];
}
