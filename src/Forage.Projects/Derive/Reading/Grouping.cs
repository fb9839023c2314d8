using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Projects.Derive;

/// <summary>A table's rows, grouped by their labels so that each group can be fitted apart.</summary>
/// <param name="Headings">The usual heading of each label column that the table has.</param>
/// <param name="Groups">The groups, in the order in which they first occur.</param>
internal sealed record Grouping(string[] Headings, RowGroup[] Groups)
{
    /// <summary>Groups the complete records by those of some columns that the table has.</summary>
    /// <param name="table">The records.</param>
    /// <param name="labelColumns">The columns that tell groups apart.</param>
    /// <param name="numberColumns">The other columns that a record needs, if the table has them.</param>
    /// <param name="problems">Takes what is said of records with blanks.</param>
    public static Grouping Of(RecordTable table, string[] labelColumns, string[] numberColumns, ProblemList problems)
    {
        string[] columns = Array.FindAll(labelColumns, table.Has);
        GridRow[] complete = BlankRecords.Skip(table, [.. columns, .. numberColumns], problems);
        if (complete.Length > 0 && complete.Length < table.Rows.Length)
        {
            WarnOfLostGroups(table, complete, columns, problems);
        }

        List<RowGroup> groups = [];
        foreach (IEnumerable<GridRow> rows in complete.GroupBy(row => GroupKey(table, row, columns)))
        {
            groups.Add(MakeGroup(table, [.. rows], columns));
        }

        string[] headings = Array.ConvertAll(columns, column => column.Split('|')[0]);
        return new Grouping(headings, [.. groups]);
    }

    /// <summary>A group whose records are all skipped has no row in the derived table.</summary>
    private static void WarnOfLostGroups(RecordTable table, GridRow[] complete, string[] columns, ProblemList problems)
    {
        HashSet<string> seen = [.. complete.Select(row => GroupKey(table, row, columns))];
        List<RowGroup> lost = [];
        foreach (GridRow row in table.Rows)
        {
            bool isLabelled = !Array.Exists(columns, column => BlankRecords.IsBlank(table, row, column));
            if (isLabelled && seen.Add(GroupKey(table, row, columns)))
            {
                lost.Add(MakeGroup(table, [row], columns));
            }
        }

        if (lost.Count > 0)
        {
            string names = Prose.Some(lost.Select(group => Names.Quote(group.Name)));
            string message = $"nothing is fitted for {names}, since no record of it is complete";
            problems.Warning(ProblemCode.MissingData, table.PlaceOf(lost[0].FirstRow), message, table.Key);
        }
    }

    /// <summary>
    /// Letter case and spacing do not tell labels apart. A class keeps its dash, since "1-2" is not "12".
    /// </summary>
    private static string GroupKey(RecordTable table, GridRow row, string[] columns)
    {
        string Comparable(string column)
        {
            string label = table.Text(row, column);
            return column == FieldColumns.Class ? label : Names.Fold(label);
        }

        return string.Join('\n', columns.Select(Comparable));
    }

    private static RowGroup MakeGroup(RecordTable table, GridRow[] rows, string[] columns)
    {
        List<Cell> labels = [];
        List<string> words = [];
        foreach (string column in columns)
        {
            string label = table.Text(rows[0], column);
            labels.Add(label);
            words.Add(column == FieldColumns.Class ? $"class {label}" : label);
        }

        return new RowGroup([.. labels], string.Join(", ", words), rows);
    }
}
