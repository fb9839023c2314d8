using Forage.Data;
using Forage.Data.Tables;

namespace Forage.Workbench.Inputs;

/// <summary>The years of a file with one record on each row, such as stomachs or lengths.</summary>
internal static class RecordYears
{
    /// <summary>
    /// The owner's rows in each year. Null if the file has no column of years; none if it is unreadable.
    /// </summary>
    public static YearCount[]? Of(InputSource source)
    {
        if (source.Reader.Tables.Open(source.Section) is not { } grid)
        {
            return [];
        }

        GridRow? headings = grid.Rows.FirstOrDefault(row => ColumnOf(row, "year") >= 0);
        if (headings is null)
        {
            return null;
        }

        IEnumerable<GridRow> records = grid.Rows.Where(row => row.Line > headings.Line);
        foreach ((string heading, string name) in source.Reader.Owners)
        {
            int ownerColumn = ColumnOf(headings, heading);
            if (ownerColumn >= 0)
            {
                records = records.Where(row => Names.Match(row[ownerColumn], name));
            }
        }

        int yearColumn = ColumnOf(headings, "year");
        IEnumerable<int> years = records.Select(row => row.LabelAt(yearColumn)?.Number).OfType<int>();
        return [.. years.CountBy(year => year).Select(rows => new YearCount(rows.Key, rows.Value, rows.Value))];
    }

    private static int ColumnOf(GridRow row, string heading) =>
        Array.FindIndex(row.Cells, cell => Names.Match(cell, heading));
}
