using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace Forage.Tests.Support;

internal sealed class CsvRow(Dictionary<string, string> cells)
{
    public IEnumerable<string> Columns => cells.Keys;

    public double this[string column] =>
        cells[column].Length == 0
            ? double.NaN
            : double.Parse(cells[column], NumberStyles.Float, CultureInfo.InvariantCulture);

    public string Text(string column) => cells[column];
}

/// <summary>Reads CSV with the framework's parser, so that tests do not lean on Forage's own.</summary>
internal static class Csv
{
    public static CsvRow[] Read(string path)
    {
        using var parser = new TextFieldParser(path) { Delimiters = [","] };
        var headings = parser.ReadFields();
        var rows = new List<CsvRow>();
        while (parser.ReadFields() is { } fields)
        {
            Assert.Equal(headings.Length, fields.Length);
            rows.Add(new(headings.Zip(fields).ToDictionary()));
        }

        return [.. rows];
    }

    /// <summary>The cells of a table with a year column and one column for each age or name.</summary>
    public static (int Year, string Column, double Value)[] Wide(string path) =>
        [
            .. from row in Read(path)
            from column in row.Columns
            where column != "year"
            select ((int)row["year"], column.TrimEnd('+'), row[column]),
        ];

    /// <summary>One column of a stock's rows in a table such as population.csv, by year and age.</summary>
    public static Dictionary<(int Year, string Age), double> AtAge(this CsvRow[] rows, string species, string column) =>
        rows.Where(row => row.Text("species") == species)
            .ToDictionary(row => ((int)row["year"], row.Text("age")), row => row[column]);

    public static Dictionary<int, double> ByYear(this CsvRow[] rows, string species, string column) =>
        rows.Where(row => row.Text("species") == species).ToDictionary(row => (int)row["year"], row => row[column]);
}
