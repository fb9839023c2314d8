using Forage.Data.Results;

namespace Forage.Reports;

/// <summary>
/// Matches declared columns with those of a table by name alone. Tables describe a column of one name in their own
/// words, and a table that was read back from disk has the words of the release that saved it.
/// </summary>
internal static class ColumnMatching
{
    /// <summary>Whether a column has the name of any of these.</summary>
    public static bool IsAnyOf(this Column column, params Column[] others) =>
        others.Any(other => other.Name == column.Name);

    public static bool HasColumn(this ResultTable table, Column column) => table.Columns.Any(Matches(column));

    /// <summary>The table's own column of that name, with the unit and the meaning that it has there.</summary>
    public static Column ColumnLike(this ResultTable table, Column column) => table.Columns.First(Matches(column));

    private static Func<Column, bool> Matches(Column column) => candidate => candidate.Name == column.Name;
}
