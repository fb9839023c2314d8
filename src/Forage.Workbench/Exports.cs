using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>Turns the data of a chart or table on the page into a file to download.</summary>
internal static class Exports
{
    /// <summary>Rows as CSV or a workbook, in which text stays text.</summary>
    public static byte[] Write(JsonObject request, CancellationToken cancellation)
    {
        Column[] columns = [.. request.Texts("headings").Select(name => new Column(name, Unit: "", Description: ""))];
        Cell[][] rows = [.. request.Rows().Select(row => row.Select(ReadCell).ToArray())];
        ResultTable table = new TableSchema("data", Description: "", columns).WithRows(rows);

        using var bytes = new MemoryStream();
        if (request.Text("format") == "xlsx")
        {
            Workbook.File(table, cancellation).Write(bytes);
        }
        else
        {
            CsvWriter.Write(table, bytes, cancellation);
        }

        return bytes.ToArray();
    }

    private static Cell ReadCell(JsonNode? cell)
    {
        if (cell is null)
        {
            return double.NaN;
        }

        if (cell.GetValueKind() == JsonValueKind.Number)
        {
            return (double)cell;
        }

        return cell.ToString();
    }
}
