using Forage.Data.Results;
using Forage.Projects.Running;
using Forage.Projects.Saving;
using SpreadCheetah;
using SpreadCheetah.Worksheets;
using Cell = Forage.Data.Results.Cell;

namespace Forage.Reports;

/// <summary>
/// <c>results.xlsx</c>: a sheet about the run, one that lists the columns, and one for each table. Text is never a
/// formula.
/// </summary>
internal static class Workbook
{
    public const string FileName = "results.xlsx";
    private const int LongestName = 31,
        MostRows = 1_048_576;

    public static ResultFile File(FinishedAnalysis result, CancellationToken cancellation) =>
        new(FileName, stream => Write(result, stream, cancellation).GetAwaiter().GetResult());

    /// <summary>A workbook of one table.</summary>
    public static ResultFile File(ResultTable table, CancellationToken cancellation) =>
        new(FileName, stream => Write(table, stream, cancellation).GetAwaiter().GetResult());

    private static async Task Write(ResultTable table, Stream stream, CancellationToken cancellation)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, cancellationToken: cancellation);
        await AddSheets(
            book,
            table.Name,
            [.. table.Columns.Select(column => column.Name)],
            table.Rows,
            16,
            cancellation
        );
        await book.FinishAsync(cancellation);
    }

    private static async Task Write(FinishedAnalysis result, Stream stream, CancellationToken cancellation)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, cancellationToken: cancellation);
        PreparedAnalysis analysis = result.Analysis;
        IEnumerable<Cell[]> about =
        [
            ["Title", analysis.Title ?? ""],
            ["Analysis", analysis.Name],
            ["Model", analysis.Model],
            ["Forage", RunRecord.Version],
            [result.Convergence.Converged ? "Converged" : "DID NOT CONVERGE", result.Convergence.Message],
            .. result.Warnings.Select(Cell[] (warning) => ["Warning", warning.Message]),
            .. analysis.Assumptions.Select(Cell[] (assumption) => ["Assumption", assumption]),
        ];
        IEnumerable<Cell[]> columns =
            from table in result.Tables
            from column in table.Columns
            select (Cell[])[SheetName(table.Name), table.Name, column.Name, column.Unit, column.Description];
        await AddSheets(book, "about", ["item", "value"], about, 22, cancellation);
        await AddSheets(book, "columns", ["sheet", "table", "column", "unit", "meaning"], columns, 30, cancellation);
        foreach (ResultTable table in result.Tables)
        {
            await AddSheets(
                book,
                SheetName(table.Name),
                [.. table.Columns.Select(column => column.Name)],
                table.Rows,
                16,
                cancellation
            );
        }

        await book.FinishAsync(cancellation);
    }

    /// <summary>Excel allows 31 characters.</summary>
    private static string SheetName(string table) =>
        table.Length <= LongestName
            ? table
            : table
                .Replace("_availability", "", StringComparison.Ordinal)
                .Replace("consumption", "eaten", StringComparison.Ordinal);

    /// <summary>A table with more rows than a sheet holds goes on in further sheets.</summary>
    private static async Task AddSheets(
        Spreadsheet book,
        string name,
        string[] headings,
        IEnumerable<Cell[]> rows,
        double width,
        CancellationToken cancellation
    )
    {
        using IEnumerator<Cell[]> row = rows.GetEnumerator();
        bool more = row.MoveNext();
        for (int part = 1; part == 1 || more; part++)
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            for (int column = 1; column <= headings.Length; column++)
            {
                options.Column(column).Width = Math.Clamp(headings[column - 1].Length + 2, width, 100);
            }

            await book.StartWorksheetAsync(
                part == 1 ? name : $"{name[..Math.Min(name.Length, LongestName - 4)]} {part}",
                options,
                cancellation
            );
            await book.AddRowAsync(Array.ConvertAll(headings, heading => new DataCell(heading)), cancellation);
            for (int count = 1; more && count < MostRows; count++, more = row.MoveNext())
            {
                cancellation.ThrowIfCancellationRequested();
                await book.AddRowAsync(Array.ConvertAll(row.Current, Convert), cancellation);
            }
        }
    }

    private static DataCell Convert(Cell cell) =>
        cell.Text is { } text ? new(text)
        : double.IsFinite(cell.Number) ? new DataCell(cell.Number)
        : default;
}
