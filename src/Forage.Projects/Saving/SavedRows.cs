using System.Globalization;
using Forage.Data.Files;
using Forage.Data.Results;
using nietras.SeparatedValues;

namespace Forage.Projects.Saving;

/// <summary>Reads back a table that <see cref="CsvWriter"/> wrote.</summary>
internal static class SavedRows
{
    /// <summary>
    /// The columns of names and labels, which stay text even where they look like numbers. They go by their headings,
    /// because results of any release are read, and <c>run.json</c> does not say which columns hold text.
    /// </summary>
    private static readonly HashSet<string> NameColumns =
    [
        "species",
        "predator",
        "prey",
        "index",
        "fleet",
        "source",
        "configuration",
        "model",
        "group",
        "input",
        "setting",
        "x_species",
        "y_species",
        "variable",
        "basis",
        "option",
        "display_name",
    ];

    public static IEnumerable<Cell[]> Read(string path, IReadOnlyList<Column> columns)
    {
        bool[] holdsNames = [.. columns.Select(column => NameColumns.Contains(column.Name))];
        Cell[] ReadRow(SepReader.Row row)
        {
            var cells = new Cell[holdsNames.Length];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = ReadCell(row[column].Span, holdsNames[column]);
            }

            return cells;
        }

        using FileStream file = SharedFile.OpenRead(path);
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).From(file);
        foreach (Cell[] cells in reader.Enumerate(ReadRow))
        {
            yield return cells;
        }
    }

    private static Cell ReadCell(ReadOnlySpan<char> text, bool isName)
    {
        if (text.IsEmpty)
        {
            return double.NaN;
        }

        if (!isName && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return number;
        }

        // The writer puts an apostrophe before text that a spreadsheet would take for a formula.
        bool isGuarded = text[0] == '\'' && text[1..].TrimStart(' ') is ['=' or '+' or '-' or '@', ..];
        return (isGuarded ? text[1..] : text).ToString();
    }
}
