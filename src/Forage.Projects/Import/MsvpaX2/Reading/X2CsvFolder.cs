using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// Reads an MSVPA_X2 database from a folder with a CSV file for each table. It goes by the headings, since that
/// program's templates depart from its schema.
/// </summary>
internal static class X2CsvFolder
{
    /// <summary>The folder itself or its <c>inputData</c>, whichever holds the tables; null if neither does.</summary>
    public static string? Find(string folder)
    {
        IEnumerable<string> subfolders = Directory.EnumerateDirectories(folder);
        IEnumerable<string> inputFolders = subfolders.Where(subfolder => SourceFiles.IsNamed(subfolder, "inputData"));
        return inputFolders.Prepend(folder).FirstOrDefault(HoldsCatchTable);
    }

    /// <summary>Null, with errors, if a table cannot be read.</summary>
    public static X2Database? Read(string folder, SourceFiles source)
    {
        var database = new X2Database(folder, source.Problems);
        foreach (string path in SourceFiles.InFolder(folder))
        {
            string table = Path.GetFileNameWithoutExtension(path);
            if (!path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) || !X2Schema.IsRead(table))
            {
                continue;
            }

            InputFile? file = source.Read(path);
            Grid? grid = file is null ? null : DelimitedText.Read(file, source.Problems);
            if (grid is not null && grid.Rows.Count > 0)
            {
                AddTable(database, table, grid, source.Problems);
            }
        }

        return source.Problems.HasErrors ? null : database;
    }

    private static bool HoldsCatchTable(string folder) =>
        Array.Exists(SourceFiles.InFolder(folder), file => SourceFiles.IsNamed(file, "SpeCatch.csv"));

    /// <summary>
    /// A wide table has a column for each age. Each of its rows becomes one row for each age, with the value under the
    /// name of the schema's last column.
    /// </summary>
    private static void AddTable(X2Database database, string table, Grid grid, ProblemList problems)
    {
        string[] headings = Headings(table, grid.Rows[0]);
        List<AgeColumn> ageColumns = AgeColumns(headings);
        bool isWide = ageColumns.Count > 0;
        string valueColumn = X2Schema.ColumnsOf(table)[^1];
        string[] columns = isWide ? [.. headings, "Age", valueColumn] : headings;
        Dictionary<string, int> positions = X2Database.ColumnPositions(columns);

        foreach (GridRow row in grid.Rows.Skip(1))
        {
            Place place = grid.PlaceOf(row);
            if (!FitsHeadings(row, headings, isWide))
            {
                problems.Error(
                    ProblemCode.TableLayout,
                    place,
                    $"the row has {Prose.Count(row.Cells.Length, "cell")}, but the headings have {headings.Length}"
                );
                continue;
            }

            string[] cells = [.. headings.Select((_, position) => row[position])];
            if (!isWide)
            {
                database.Add(table, positions, cells, place);
            }

            foreach (AgeColumn column in ageColumns)
            {
                database.Add(table, positions, [.. cells, $"{column.Age}", row[column.Position]], place);
            }
        }
    }

    private static string[] Headings(string table, GridRow firstRow)
    {
        // The template of this table has one cell in place of its headings.
        if (firstRow.Cells.Length == 1 && table.Equals("OtherPredBM", StringComparison.OrdinalIgnoreCase))
        {
            return ["SpeName", "Year", "Biomass"];
        }

        return Array.ConvertAll(firstRow.Cells, ColumnName);
    }

    private static string ColumnName(string heading)
    {
        string name = heading.Trim('"', '`');
        return Names.Fold(name) == "species" ? "SpeName" : name;
    }

    private static List<AgeColumn> AgeColumns(string[] headings)
    {
        List<AgeColumn> columns = [];
        for (int position = 0; position < headings.Length; position++)
        {
            Label? label = Labels.Parse(headings[position]);
            if (label is not null)
            {
                columns.Add(new AgeColumn(position, Age: label.Value.Number));
            }
        }

        return columns;
    }

    /// <summary>No row may have more cells than there are headings, and only a wide one may have fewer.</summary>
    private static bool FitsHeadings(GridRow row, string[] headings, bool isWide)
    {
        bool isTooLong = row.Cells.Skip(headings.Length).Any(cell => cell.Length > 0);
        bool isTooShort = !isWide && row.Cells.Length < headings.Count(heading => heading.Length > 0);
        return !isTooLong && !isTooShort;
    }

    private readonly record struct AgeColumn(int Position, int Age);
}
