using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Forage.Data.Files;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Reads the sheets of an xlsx or xls workbook. A formula gives the value that was saved with it.</summary>
internal static class WorkbookReader
{
    /// <summary>Goes by the first bytes, since a name can mislead.</summary>
    public static bool IsWorkbook(InputFile file) =>
        file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Null, with an error, if the workbook cannot be read.</summary>
    public static Grid[]? Read(InputFile file, ProblemList problems)
    {
        try
        {
            return Sheets(file);
        }
        catch (Exception failure)
        {
            // The library throws exceptions of many kinds on a damaged file, and none is Forage's to act on.
            problems.Error(
                new(file.Name),
                failure is TooLargeException
                    ? failure.Message
                    : "this workbook is damaged, has a password, or is not xlsx or xls; save the table again from the spreadsheet program"
            );
            return null;
        }
    }

    private static Grid[] Sheets(InputFile file)
    {
        if (file.Bytes[0] == 'P')
        {
            using var archive = new ZipArchive(new MemoryStream(file.Bytes));
            TooLargeException.ThrowIf(
                archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes,
                $"{Limits.UnpackedWorkbookBytes >> 20} MB when unpacked"
            );
        }

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes));
        List<Grid> sheets = [];
        long cells = 0;
        do
        {
            List<GridRow> rows = [];
            for (int line = 1; reader.Read(); line++)
            {
                TooLargeException.ThrowIf(
                    line > 1 << 20 || (cells += reader.FieldCount) > 10L * Limits.Cells,
                    $"{10L * Limits.Cells} cells, empty ones included"
                );
                var row = new GridRow(
                    line,
                    [.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader, column))]
                );
                if (row.Filled > 0)
                {
                    rows.Add(row);
                    TooLargeException.ThrowIf(
                        rows.Count > Limits.Rows || (long)rows.Count * reader.FieldCount > Limits.Cells,
                        $"{Limits.Rows} rows or {Limits.Cells} cells on a sheet"
                    );
                }
            }

            sheets.Add(new(file.Name, rows, default) { Sheet = reader.Name });
        } while (reader.NextResult());
        return [.. sheets];
    }

    /// <summary>A date stays a date, so that a number which the spreadsheet turned into one gives an error.</summary>
    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            double number => NumberText.Unambiguous(number),
            DateTime date => $"the date {date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}",
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    private sealed class TooLargeException(string message) : Exception(message)
    {
        public static void ThrowIf(bool exceeded, string limit)
        {
            if (exceeded)
            {
                throw new TooLargeException($"the workbook has more than the limit of {limit}");
            }
        }
    }
}
