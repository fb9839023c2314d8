using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Projects.Derive;

/// <summary>Leaves out the records of a sample that lack something, as when a fish was measured but not aged.</summary>
internal static class BlankRecords
{
    /// <summary>
    /// The rows that have all of some columns, as far as the table has those. The others are counted in a warning. If
    /// they are most of the rows, the file is more likely wrong than patchy: there is an error, and no row is given.
    /// </summary>
    public static GridRow[] Skip(RecordTable table, string[] columns, ProblemList problems)
    {
        string[] needed = [.. columns.Where(table.Has).Distinct()];
        bool IsComplete(GridRow row) => !Array.Exists(needed, column => IsBlank(table, row, column));

        ILookup<bool, GridRow> rows = table.Rows.ToLookup(IsComplete);
        GridRow[] complete = [.. rows[true]];
        GridRow[] skipped = [.. rows[false]];
        if (skipped.Length == 0)
        {
            return complete;
        }

        IEnumerable<string> lacking = needed.Where(column => Array.Exists(skipped, row => IsBlank(table, row, column)));
        string headings = string.Join(" or ", lacking.Select(column => column.Split('|')[0]));
        string lines = Prose.Some(skipped.Select(row => $"{row.Line}"));
        string finding =
            $"{headings} is missing in {skipped.Length} of {Prose.Count(table.Rows.Length, "record")} "
            + $"({(skipped.Length == 1 ? "line" : "lines")} {lines})";
        Place place = table.PlaceOf(skipped[0]);
        if (skipped.Length > complete.Length)
        {
            string message = $"{finding}, which is most of them; fill in the blanks, or take those records out";
            problems.Error(ProblemCode.MissingData, place, message, table.Key);
            return [];
        }

        problems.Warning(ProblemCode.MissingData, place, $"{finding}; such records are skipped", table.Key);
        return complete;
    }

    public static bool IsBlank(RecordTable table, GridRow row, string column) =>
        NumberText.IsMissing(table.Text(row, column));
}
