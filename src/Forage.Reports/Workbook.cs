using Forage.Data.Problems;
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

    // Excel's limits on the name and the rows of a sheet.
    private const int LongestName = 31;
    private const int MostRows = 1_048_576;

    /// <summary>The characters kept free in a name for a space and the number of a further sheet.</summary>
    private const int PartSuffixLength = 4;

    // The widths of columns, in characters.
    private const int HeadingMargin = 2;
    private const int WidestColumn = 100;

    /// <summary>The workbook of an analysis.</summary>
    public static ResultFile File(FinishedAnalysis result, CancellationToken cancellation) =>
        File(SheetsOf(result), cancellation);

    /// <summary>A workbook with a sheet for each table.</summary>
    public static ResultFile OfTables(IEnumerable<ResultTable> tables, CancellationToken cancellation) =>
        File(tables.Select(table => TableSheet(table.Name, table)), cancellation);

    private static ResultFile File(IEnumerable<Sheet> sheets, CancellationToken cancellation) =>
        new(FileName, stream => Write(sheets, stream, cancellation).GetAwaiter().GetResult());

    private static IEnumerable<Sheet> SheetsOf(FinishedAnalysis result)
    {
        yield return new Sheet("about", ["item", "value"], AboutRows(result), LeastWidth: 22);

        string[] headings = ["sheet", "table", "column", "unit", "meaning"];
        yield return new Sheet("columns", headings, ColumnRows(result), LeastWidth: 30);

        foreach (ResultTable table in result.Tables)
        {
            yield return TableSheet(SheetName(table), table);
        }
    }

    private static Sheet TableSheet(string name, ResultTable table)
    {
        string[] headings = [.. table.Columns.Select(column => column.Name)];
        return new Sheet(name, headings, table.Rows, LeastWidth: 16);
    }

    private static IEnumerable<Cell[]> AboutRows(FinishedAnalysis result)
    {
        PreparedAnalysis analysis = result.Analysis;
        yield return ["Title", analysis.Title ?? ""];
        yield return ["Analysis", analysis.Name];
        yield return ["Model", analysis.Model];
        yield return ["Forage", RunRecord.Version];
        yield return [result.Convergence.Converged ? "Converged" : "DID NOT CONVERGE", result.Convergence.Message];
        foreach (Problem warning in result.Warnings)
        {
            yield return ["Warning", warning.Message];
        }

        foreach (string assumption in analysis.Assumptions)
        {
            yield return ["Assumption", assumption];
        }
    }

    private static IEnumerable<Cell[]> ColumnRows(FinishedAnalysis result)
    {
        foreach (ResultTable table in result.Tables)
        {
            foreach (Column column in table.Columns)
            {
                yield return [SheetName(table), table.Name, column.Name, column.Unit, column.Description];
            }
        }
    }

    /// <summary>The table's name, with its longest words shortened if Excel would refuse it.</summary>
    private static string SheetName(ResultTable table)
    {
        if (table.Name.Length <= LongestName)
        {
            return table.Name;
        }

        string shortened = table.Name.Replace("_availability", "", StringComparison.Ordinal);
        return shortened.Replace("consumption", "eaten", StringComparison.Ordinal);
    }

    private static async Task Write(IEnumerable<Sheet> sheets, Stream stream, CancellationToken cancellation)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, cancellationToken: cancellation);
        foreach (Sheet sheet in sheets)
        {
            await AddSheet(book, sheet, cancellation);
        }

        await book.FinishAsync(cancellation);
    }

    /// <summary>A table with more rows than a sheet holds goes on in further sheets, numbered from 2.</summary>
    private static async Task AddSheet(Spreadsheet book, Sheet sheet, CancellationToken cancellation)
    {
        await StartPart(book, sheet, sheet.Name, cancellation);
        int part = 1;
        int rowsInPart = 1;
        foreach (Cell[] row in sheet.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (rowsInPart == MostRows)
            {
                part++;
                int stemLength = Math.Min(sheet.Name.Length, LongestName - PartSuffixLength);
                await StartPart(book, sheet, $"{sheet.Name[..stemLength]} {part}", cancellation);
                rowsInPart = 1;
            }

            await book.AddRowAsync(Array.ConvertAll(row, ToDataCell), cancellation);
            rowsInPart++;
        }
    }

    /// <summary>Starts a worksheet with one row, the headings, which stays in view.</summary>
    private static async Task StartPart(Spreadsheet book, Sheet sheet, string name, CancellationToken cancellation)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach ((int index, string heading) in sheet.Headings.Index())
        {
            int width = Math.Clamp(heading.Length + HeadingMargin, sheet.LeastWidth, WidestColumn);
            options.Column(index + 1).Width = width;
        }

        await book.StartWorksheetAsync(name, options, cancellation);
        await book.AddRowAsync(Array.ConvertAll(sheet.Headings, heading => new DataCell(heading)), cancellation);
    }

    /// <summary>A missing number leaves its cell empty.</summary>
    private static DataCell ToDataCell(Cell cell)
    {
        if (cell.Text is not null)
        {
            return new DataCell(cell.Text);
        }

        return double.IsFinite(cell.Number) ? new DataCell(cell.Number) : default;
    }

    /// <summary>What goes on a sheet, and the least width of its columns in characters.</summary>
    private sealed record Sheet(string Name, string[] Headings, IEnumerable<Cell[]> Rows, int LeastWidth);
}
