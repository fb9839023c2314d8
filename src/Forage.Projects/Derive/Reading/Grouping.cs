using Forage.Data;
using Forage.Data.Results;
using Forage.Data.Tables;

namespace Forage.Projects.Derive;

/// <summary>A table's rows, grouped by their labels so that each group can be fitted apart.</summary>
/// <param name="Headings">The usual heading of each label column that the table has.</param>
/// <param name="Groups">The groups, in the order in which they first occur.</param>
internal sealed record Grouping(string[] Headings, RowGroup[] Groups)
{
    /// <summary>Groups by those of some columns that the table has. A blank label is an error.</summary>
    public static Grouping Of(RecordTable table, params string[] labelColumns)
    {
        string[] columns = Array.FindAll(labelColumns, table.Has);
        ReportBlankLabels(table, columns);

        List<RowGroup> groups = [];
        foreach (IEnumerable<GridRow> rows in table.Rows.GroupBy(row => GroupKey(table, row, columns)))
        {
            groups.Add(MakeGroup(table, [.. rows], columns));
        }

        string[] headings = Array.ConvertAll(columns, column => column.Split('|')[0]);
        return new Grouping(headings, [.. groups]);
    }

    private static void ReportBlankLabels(RecordTable table, string[] columns)
    {
        int listed = 0;
        foreach (GridRow row in table.Rows)
        {
            foreach (string column in columns)
            {
                if (listed < FieldFile.MostFaultsListed && table.Text(row, column).Length == 0)
                {
                    FieldColumns.ReportMissing(table, row, column);
                    listed++;
                }
            }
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
