using System.Text;
using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;

namespace Forage.Workbench;

/// <summary>Table files as the rows of a grid, and back. Cells stay text, and keep their places.</summary>
internal static class Sheets
{
    private const int MostCells = 300_000;

    public static JsonArray OfUpload(JsonObject request) => Of(Upload(request));

    public static InputFile Upload(JsonNode file) =>
        Convert.FromBase64String(file.Text("data")) is { Length: <= Limits.TableBytes } bytes
            ? new(file.Text("name"), bytes)
            : throw new RefusalException(
                $"{file.Text("name")} is larger than the limit of {Limits.TableBytes >> 20} MB.",
                413
            );

    public static JsonArray Of(InputFile file)
    {
        var problems = new ProblemList();
        return (SheetReader.Read(file, problems) ?? throw problems.Refusal()).List(grid =>
        {
            int lines = grid.Rows.Count == 0 ? 0 : grid.Rows[^1].Line,
                width = grid.Rows.Select(row => row.Cells.Length).DefaultIfEmpty(0).Max();
            Dictionary<int, GridRow> byLine =
                (long)lines * width <= MostCells
                    ? grid.Rows.ToDictionary(row => row.Line)
                    : throw new RefusalException(
                        $"{file.Name} is too large for the grid; edit it in a spreadsheet.",
                        413
                    );
            return new JsonObject
            {
                ["sheet"] = grid.Sheet,
                ["separator"] = grid.Sheet is null ? $"{grid.Separator}" : ",",
                ["rows"] = Enumerable
                    .Range(1, lines)
                    .List(line =>
                        Enumerable
                            .Range(0, width)
                            .Select(column => byLine.GetValueOrDefault(line)?[column] ?? "")
                            .List()
                    ),
            };
        });
    }

    /// <summary>UTF-8, with the byte-order mark that Excel needs if any character is not ASCII.</summary>
    public static byte[] Text(JsonNode table)
    {
        char separator = table["separator"]?.ToString() is [';' or '\t'] and [var own] ? own : ',';
        string[][] rows =
        [
            .. (table["rows"] as JsonArray ?? []).Select(row =>
                (row as JsonArray ?? [])
                    .Select(cell => (cell?.ToString() ?? "").ReplaceLineEndings(" ").Trim())
                    .ToArray()
            ),
        ];
        int width = rows.Select(row => Array.FindLastIndex(row, cell => cell.Length > 0) + 1).DefaultIfEmpty(0).Max();
        string Line(string[] row) =>
            Array.Exists(row, cell => cell.Length > 0)
                ? string.Join(
                    separator,
                    Enumerable
                        .Range(0, width)
                        .Select(column => row.ElementAtOrDefault(column) ?? "")
                        .Select(cell =>
                            CsvWriter.Escape(
                                cell,
                                separator,
                                isNumber: NumberText.LooksLikeNumber(cell) || NumberText.IsMissing(cell)
                            )
                        )
                )
                : "";
        string text = string.Join('\n', rows.Select(Line)).TrimEnd('\n') + "\n";
        return Encoding.UTF8.GetBytes(Ascii.IsValid(text) ? text : "\uFEFF" + text);
    }
}
