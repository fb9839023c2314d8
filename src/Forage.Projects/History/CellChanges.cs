using System.Globalization;
using Forage.Data;
using Forage.Data.Tables;

namespace Forage.Projects.History;

/// <summary>A cell that differs between two versions of a table.</summary>
/// <param name="Row">Its row in words, such as "year 2010".</param>
/// <param name="Column">Its column in words, such as "age 3".</param>
/// <param name="Before">Empty if it was blank, or was not there.</param>
/// <param name="After">Empty if it is blank, or is not there.</param>
internal sealed record CellChange(string Row, string Column, string Before, string After);

/// <summary>
/// Compares two versions of a table as text. Rows are matched by their labels and columns by their headings, so a year
/// that was added shows as that, and not as a change to every row below it. Cells without labels go by their places.
/// </summary>
internal static class CellChanges
{
    /// <summary>A long table has at most a year, a season, a class and a prey before its numbers.</summary>
    private const int MostLabelColumns = 4;

    /// <summary>A heading with a number from here up is a year.</summary>
    private const int EarliestYear = 1000;

    /// <param name="before">The earlier version.</param>
    /// <param name="after">The later version.</param>
    /// <param name="dimensions">What the table's quantity may vary by, which tells ages from seasons.</param>
    public static List<CellChange> Between(Grid before, Grid after, IReadOnlyList<Dimension> dimensions)
    {
        int labelColumns = CountLabelColumns(before, after);
        OrderedDictionary<CellName, string> earlier = CellsOf(before, labelColumns, dimensions);
        OrderedDictionary<CellName, string> later = CellsOf(after, labelColumns, dimensions);
        List<CellChange> changes = [];
        foreach (CellName name in later.Keys.Union(earlier.Keys))
        {
            string earlierText = earlier.GetValueOrDefault(name, "");
            string laterText = later.GetValueOrDefault(name, "");
            if (earlierText != laterText)
            {
                changes.Add(new CellChange(name.Row, name.Column, earlierText, laterText));
            }
        }

        return changes;
    }

    /// <summary>The headings are the first row that is no title or comment; null if there is no such row.</summary>
    private static GridRow? HeaderOf(Grid grid) => grid.Rows.FirstOrDefault(row => row.Filled > 1 && !IsComment(row));

    private static bool IsComment(GridRow row) => NumberText.IsComment(row[row.FirstFilledColumn]);

    private static bool IsBody(GridRow row, GridRow? header) => row.Line > header?.Line && !IsComment(row);

    /// <summary>The fewest columns on the left that tell all rows apart in both versions; 0 if none do.</summary>
    private static int CountLabelColumns(Grid before, Grid after)
    {
        for (int count = 1; count <= MostLabelColumns; count++)
        {
            if (TellRowsApart(before, count) && TellRowsApart(after, count))
            {
                return count;
            }
        }

        return 0;
    }

    private static bool TellRowsApart(Grid grid, int labelColumns)
    {
        GridRow? header = HeaderOf(grid);
        if (header is null || labelColumns >= header.Cells.Length)
        {
            return false;
        }

        HashSet<string> labels = [];
        return grid.Rows.Where(row => IsBody(row, header)).All(row => labels.Add(RowName(row, header, labelColumns)));
    }

    private static OrderedDictionary<CellName, string> CellsOf(
        Grid grid,
        int labelColumns,
        IReadOnlyList<Dimension> dimensions
    )
    {
        GridRow? header = labelColumns > 0 ? HeaderOf(grid) : null;
        string[] columnNames = header is null ? [] : ColumnNames(header, labelColumns, dimensions);
        OrderedDictionary<CellName, string> cells = [];
        foreach (GridRow row in grid.Rows.Where(row => row.Line != header?.Line))
        {
            bool isLabelled = IsBody(row, header);
            string rowName = isLabelled ? RowName(row, header!, labelColumns) : $"row {row.Line}";
            foreach (int column in row.FilledColumns.Where(column => !isLabelled || column >= labelColumns))
            {
                bool hasHeading = isLabelled && column < columnNames.Length;
                string columnName = hasHeading ? columnNames[column] : NameByPlace(column);
                cells[new CellName(rowName, columnName)] = row[column];
            }
        }

        return cells;
    }

    private static string RowName(GridRow row, GridRow header, int labelColumns)
    {
        IEnumerable<string> labels = Enumerable
            .Range(0, labelColumns)
            .Select(column => $"{header[column].ToLowerInvariant()} {row[column]}".Trim());
        return string.Join(", ", labels);
    }

    /// <summary>A heading that is blank, or that an earlier column has too, is told apart by its place.</summary>
    private static string[] ColumnNames(GridRow header, int labelColumns, IReadOnlyList<Dimension> dimensions)
    {
        IEnumerable<string> rowNouns = header.Cells.Take(labelColumns).Select(heading => heading.ToLowerInvariant());
        string[] freeNouns =
        [
            .. dimensions
                .Where(dimension => dimension is not (Dimension.Year or Dimension.Prey))
                .Select(DimensionNames.Noun)
                .Except(rowNouns),
        ];
        string noun = freeNouns.Length > 0 ? string.Join(" or ", freeNouns) : "heading";

        HashSet<string> taken = [""];
        var names = new string[header.Cells.Length];
        for (int column = 0; column < names.Length; column++)
        {
            string name = NameByHeading(header[column], noun);
            names[column] = taken.Add(name) ? name : $"{name} ({NameByPlace(column)})".Trim();
        }

        return names;
    }

    private static string NameByHeading(string heading, string noun)
    {
        if (!int.TryParse(heading.TrimEnd('+'), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return heading;
        }

        return number >= EarliestYear ? $"year {heading}" : $"{noun} {heading}";
    }

    private static string NameByPlace(int column) => $"column {column + 1}";

    private readonly record struct CellName(string Row, string Column);
}
