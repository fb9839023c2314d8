using System.Text;
using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>Table files as the rows of a grid, and back. Cells stay text, and keep their places.</summary>
internal static class Sheets
{
    /// <summary>The limit on a table's size as messages give it.</summary>
    public const int MostMegabytes = Limits.TableBytes / (1024 * 1024);

    /// <summary>The browser's grid makes an element for each cell, and is too slow with more.</summary>
    private const int MostCells = 300_000;

    private const string ByteOrderMark = "\uFEFF";

    /// <summary>A file that the browser sent as its name and its bytes in base 64.</summary>
    public static InputFile Upload(JsonNode file)
    {
        byte[] bytes = Convert.FromBase64String(file.Text("data"));
        string name = file.Text("name");
        if (bytes.Length > Limits.TableBytes)
        {
            throw new RefusalException(
                $"{name} is larger than the limit of {MostMegabytes} MB.",
                StatusCodes.Status413PayloadTooLarge
            );
        }

        return new InputFile(name, bytes);
    }

    /// <summary>Each sheet of a workbook, or the one sheet of a text file.</summary>
    public static JsonArray Of(InputFile file)
    {
        var problems = new ProblemList();
        Sheet[] sheets = SheetReader.Open(file, problems) ?? throw RefusalException.Of(problems.All);
        return sheets.ToJsonArray(sheet => Describe(sheet, isOnlySheet: sheets.Length == 1));
    }

    /// <summary>
    /// A grid as a text file in UTF-8, with the byte-order mark that Excel needs if any character is not ASCII.
    /// </summary>
    public static byte[] ToFile(JsonNode table)
    {
        char separator = table["separator"]?.ToString() switch
        {
            ";" => ';',
            "\t" => '\t',
            _ => ',',
        };
        string[][] rows = [.. table.Rows().Select(row => row.Select(CleanCell).ToArray())];
        int width = rows.Select(FilledWidth).DefaultIfEmpty(0).Max();
        IEnumerable<string> lines = rows.Select(row => LineOf(row, width, separator));
        string text = string.Join('\n', lines).TrimEnd('\n') + "\n";
        return Encoding.UTF8.GetBytes(Ascii.IsValid(text) ? text : ByteOrderMark + text);
    }

    /// <summary>A sheet that cannot be shown gives the reason in its one cell, so that the others can be.</summary>
    private static JsonObject Describe(Sheet sheet, bool isOnlySheet)
    {
        try
        {
            var problems = new ProblemList();
            return Describe(sheet.Read(problems) ?? throw RefusalException.Of(problems.All), sheet.File);
        }
        catch (RefusalException) when (!isOnlySheet)
        {
            var reason = new GridRow(Line: 1, ["This sheet is too large for the grid, or is damaged."]);
            return Describe(new Grid(sheet.File, [reason], Separator: default) { Sheet = sheet.Name }, sheet.File);
        }
    }

    private static JsonObject Describe(Grid grid, string fileName)
    {
        int lineCount = grid.Rows.Count == 0 ? 0 : grid.Rows[^1].Line;
        int width = grid.Rows.Select(row => row.Cells.Length).DefaultIfEmpty(0).Max();
        if ((long)lineCount * width > MostCells)
        {
            throw new RefusalException(
                $"{fileName} is too large for the grid; edit it in a spreadsheet.",
                StatusCodes.Status413PayloadTooLarge
            );
        }

        // Blank lines become blank rows, so that a problem's line is its row in the grid.
        Dictionary<int, GridRow> rowsByLine = grid.Rows.ToDictionary(row => row.Line);
        IEnumerable<GridRow?> rows = Enumerable.Range(1, lineCount).Select(line => rowsByLine.GetValueOrDefault(line));
        return new JsonObject
        {
            ["sheet"] = grid.Sheet,
            ["separator"] = grid.Separator is ';' or '\t' ? $"{grid.Separator}" : ",",
            ["rows"] = rows.ToJsonArray(row => CellsOf(row, width)),
        };
    }

    private static JsonArray CellsOf(GridRow? row, int width) =>
        Enumerable.Range(0, width).ToJsonArray(column => row?[column] ?? "");

    private static string CleanCell(JsonNode? cell) => (cell?.ToString() ?? "").ReplaceLineEndings(" ").Trim();

    /// <summary>The number of cells up to the last that is not empty.</summary>
    private static int FilledWidth(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    private static string LineOf(string[] row, int width, char separator)
    {
        if (FilledWidth(row) == 0)
        {
            return "";
        }

        var cells = new string[width];
        for (int column = 0; column < width; column++)
        {
            string cell = column < row.Length ? row[column] : "";
            bool isNumber = NumberText.LooksLikeNumber(cell) || NumberText.IsMissing(cell);
            cells[column] = CsvWriter.Escape(cell, separator, isNumber);
        }

        return string.Join(separator, cells);
    }
}
