using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Forage.Data.Files;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Reads the sheets of an xlsx or xls workbook. A formula gives the value that was saved with it.</summary>
internal sealed class WorkbookReader
{
    /// <summary>The most rows that a sheet of Excel has.</summary>
    private const int MostLines = 1_048_576;

    /// <summary>Empty cells take time to pass over, but no memory, so many more of them are allowed.</summary>
    private const long MostCellsVisited = 10L * Limits.Cells;

    private readonly string fileName;
    private readonly IExcelDataReader reader;
    private long cellsVisited;

    private WorkbookReader(string fileName, IExcelDataReader reader)
    {
        this.fileName = fileName;
        this.reader = reader;
    }

    /// <summary>Goes by the first bytes, since a name can mislead.</summary>
    public static bool IsWorkbook(InputFile file) => IsXlsx(file) || IsXls(file);

    /// <summary>Null, with an error, if the workbook cannot be read.</summary>
    public static Grid[]? Read(InputFile file, ProblemList problems, KeyPath key = default)
    {
        try
        {
            return ReadSheets(file);
        }
        catch (TooLargeException failure)
        {
            problems.Error(ProblemCode.TooLarge, new Place(file.Name), failure.Message, key);
            return null;
        }
        catch (Exception)
        {
            // The library throws exceptions of many kinds on a damaged file, and none is Forage's to act on.
            const string Message =
                "this workbook is damaged, has a password, or is not xlsx or xls; "
                + "save the table again from the spreadsheet program";
            problems.Error(ProblemCode.UnreadableFile, new Place(file.Name), Message, key);
            return null;
        }
    }

    /// <summary>An xlsx workbook is a zip archive.</summary>
    private static bool IsXlsx(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>An xls workbook is a compound file of Windows.</summary>
    private static bool IsXls(InputFile file) => file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static Grid[] ReadSheets(InputFile file)
    {
        if (IsXlsx(file))
        {
            CheckUnpackedSize(file);
        }

        // The library needs the code pages of Windows, in which old workbooks hold their text.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes));
        var workbook = new WorkbookReader(file.Name, reader);
        List<Grid> sheets = [workbook.ReadSheet()];
        while (reader.NextResult())
        {
            sheets.Add(workbook.ReadSheet());
        }

        return [.. sheets];
    }

    private static void CheckUnpackedSize(InputFile file)
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));
        double unpackedBytes = archive.Entries.Sum(entry => (double)entry.Length);
        if (unpackedBytes > Limits.UnpackedWorkbookBytes)
        {
            throw new TooLargeException($"{Limits.UnpackedWorkbookBytes / Limits.Megabyte} MB when unpacked");
        }
    }

    /// <summary>A date stays a date, so that a number which the spreadsheet turned into one gives an error.</summary>
    private static string TextOf(object? value) =>
        value switch
        {
            double number => NumberText.Unambiguous(number),
            DateTime date => $"the date {date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    private Grid ReadSheet()
    {
        List<GridRow> rows = [];
        int line = 0;
        while (reader.Read())
        {
            line++;
            GridRow row = ReadRow(line);
            if (row.Filled > 0)
            {
                rows.Add(row);
                CheckSheetSize(rows.Count);
            }
        }

        return new Grid(fileName, rows, Separator: default) { Sheet = reader.Name };
    }

    private GridRow ReadRow(int line)
    {
        cellsVisited += reader.FieldCount;
        if (line > MostLines || cellsVisited > MostCellsVisited)
        {
            throw new TooLargeException($"{MostCellsVisited} cells, empty ones included");
        }

        string[] cells = new string[reader.FieldCount];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = TextOf(reader.GetValue(column));
        }

        return new GridRow(line, cells);
    }

    private void CheckSheetSize(int filledRows)
    {
        long cells = (long)filledRows * reader.FieldCount;
        if (filledRows > Limits.Rows || cells > Limits.Cells)
        {
            throw new TooLargeException($"{Limits.Rows} rows or {Limits.Cells} cells on a sheet");
        }
    }

    private sealed class TooLargeException(string limit)
        : Exception($"the workbook has more than the limit of {limit}");
}
