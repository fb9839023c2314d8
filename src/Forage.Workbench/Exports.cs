using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>Turns the data of a chart or table on the page into a file to download.</summary>
internal static class Exports
{
    /// <summary>
    /// Rows as CSV or a workbook, in which text stays text. The title and what the figure is of become further columns,
    /// so that the file stays one plain table. A workbook has them on a second sheet too, with the caption.
    /// </summary>
    public static byte[] Write(JsonObject request, CancellationToken cancellation)
    {
        string[] headings = request.Texts("headings");
        Note[] subjects = [.. NoteOf(request, "title", "Title"), .. request.Items("about").Select(ReadNote)];
        Note[] added = [.. subjects.ExceptBy(headings, note => note.Label)];

        Cell[] Row(JsonArray cells) => [.. cells.Select(ReadCell), .. added.Select(note => (Cell)note.Value)];

        ResultTable data = Table(
            "data",
            [.. headings, .. added.Select(note => note.Label)],
            request.Rows().Select(Row)
        );
        using var bytes = new MemoryStream();
        if (request.Text("format") == "xlsx")
        {
            Note[] notes =
            [
                .. subjects,
                .. NoteOf(request, "project", "Project"),
                .. NoteOf(request, "caption", "Notes"),
            ];
            ResultTable about = Table("about", ["Item", "Value"], notes.Select(note => note.Cells));
            Workbook.OfTables(notes.Length > 0 ? [data, about] : [data], cancellation).Write(bytes);
        }
        else
        {
            CsvWriter.Write(data, bytes, cancellation);
        }

        return bytes.ToArray();
    }

    private static ResultTable Table(string name, string[] headings, IEnumerable<Cell[]> rows)
    {
        Column[] columns = Array.ConvertAll(headings, heading => new Column(heading, Unit: "", Description: ""));
        return new TableSchema(name, Description: "", columns).WithRows([.. rows]);
    }

    /// <summary>A field of the request under a label; none if it is left out or empty.</summary>
    private static Note[] NoteOf(JsonObject request, string field, string label)
    {
        string value = request[field]?.ToString() ?? "";
        return value.Length > 0 ? [new Note(label, value)] : [];
    }

    private static Note ReadNote(JsonNode? pair)
    {
        if (pair is not JsonArray { Count: 2 } parts)
        {
            throw new RefusalException("Each item of \"about\" must be a label and a value.");
        }

        return new Note(parts[0]?.ToString() ?? "", parts[1]?.ToString() ?? "");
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

    private sealed record Note(string Label, string Value)
    {
        public Cell[] Cells => [Label, Value];
    }
}
