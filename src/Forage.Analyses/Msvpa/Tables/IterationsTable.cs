using Forage.Data.Results;

namespace Forage.Analyses.Msvpa;

/// <summary><c>iterations.csv</c>: how M2 settled from pass to pass.</summary>
internal static class IterationsTable
{
    public static readonly Column Pass = new("pass", "", "The pass of the loop.");
    public static readonly Column Change = new("change", "per year", "The largest change in any M2.");

    public static readonly TableSchema Schema = new("iterations", "The progress of the MSVPA loop.", [Pass, Change]);

    public static ResultTable Of(IEnumerable<double> changes) => Schema.WithRows(changes.Select(Row));

    private static Cell[] Row(double change, int earlierPasses) => [earlierPasses + 1, change];
}
