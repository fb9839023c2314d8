using System.Globalization;
using System.Text;
using ExcelDataReader;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>Reads the sheets of an xls workbook.</summary>
internal static class XlsWorkbook
{
    public static Sheet[] Open(InputFile file)
    {
        using IExcelDataReader reader = CreateReader(file);
        List<Sheet> sheets = [];
        do
        {
            int position = sheets.Count;
            sheets.Add(new Sheet(file.Name, reader.Name, () => ReadSheet(file, position)));
        } while (reader.NextResult());

        return [.. sheets];
    }

    private static IExcelDataReader CreateReader(InputFile file)
    {
        // The library needs the code pages of Windows, in which old workbooks hold their text.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateBinaryReader(new MemoryStream(file.Bytes));
    }

    private static Grid ReadSheet(InputFile file, int position)
    {
        using IExcelDataReader reader = CreateReader(file);
        for (int i = 0; i < position; i++)
        {
            reader.NextResult();
        }

        var builder = new SheetBuilder(file.Name, reader.Name);
        foreach (ExcelDataReader.CellRange merge in reader.MergeCells ?? [])
        {
            var columns = new InclusiveRange(merge.FromColumn, merge.ToColumn);
            var lines = new InclusiveRange(merge.FromRow + 1, merge.ToRow + 1);
            builder.Merges.Add(new CellRange(columns, lines));
        }

        Dictionary<CellAddress, string> errors = XlsErrorCells.Find(file.Bytes, reader.Name);
        for (int line = 1; reader.Read(); line++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (errors.TryGetValue(new CellAddress(Sheet: null, column, line), out string? error))
                {
                    builder.AddText(line, column, error);
                }
                else
                {
                    AddCell(reader, builder, line, column);
                }
            }
        }

        return builder.ToGrid();
    }

    private static void AddCell(IExcelDataReader reader, SheetBuilder builder, int line, int column)
    {
        object? value = reader.GetValue(column);
        if (value is double or int)
        {
            double number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
            builder.AddNumber(line, column, number, CellFormats.Of(reader.GetNumberFormatString(column)));
        }
        else if (value is DateTime date)
        {
            builder.AddText(line, column, CellFormats.Show(date));
        }
        else if (value is not null)
        {
            builder.AddText(line, column, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
        }
    }
}
