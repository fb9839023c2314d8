using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using Forage.Data.Problems;

namespace Forage.Tests.Data;

/// <summary>Writes small xlsx workbooks, with cells that no writing library would produce.</summary>
internal sealed class TestWorkbook
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The number formats of styles 1, 2 and so on.</summary>
    private static readonly string[] Formats = ["0\"+\"", "0%", "0\\%", "0.00E+00", "d-mmm"];

    private readonly List<(string Name, string Xml)> sheets = [];

    public bool AwaitsCalculation { get; init; }

    /// <summary>
    /// Adds a sheet. A cell is a number, a text, an error such as #REF!, a formula such as "=" or "=0" with its saved
    /// value, or a number with a style, such as "5@1".
    /// </summary>
    public TestWorkbook Sheet(string name, IEnumerable<string[]> rows, string moreRows = "", params string[] merges)
    {
        var xml = new StringBuilder($"<worksheet {Main}><sheetData>");
        foreach ((int index, string[] row) in rows.Index())
        {
            IEnumerable<string> cells = row.Select(
                (cell, column) => CellXml(new CellAddress(null, column, index + 1), cell)
            );
            xml.Append(CultureInfo.InvariantCulture, $"<row r='{index + 1}'>{string.Concat(cells)}</row>");
        }

        string merged = string.Concat(merges.Select(merge => $"<mergeCell ref='{merge}'/>"));
        sheets.Add((name, $"{xml}{moreRows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>"));
        return this;
    }

    public TestWorkbook Sheet(string name, string csv, string moreRows = "", params string[] merges) =>
        Sheet(name, csv.Split('\n').Select(line => line.TrimEnd('\r').Split(',')), moreRows, merges);

    public static byte[] Zip(params IEnumerable<(string Path, string Text)> parts)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach ((string path, string text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(path).Open());
                writer.Write(text);
            }
        }

        return stream.ToArray();
    }

    public List<(string Path, string Text)> Parts()
    {
        string list = string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' r:id='s{i}'/>"));
        string links = string.Concat(sheets.Select((_, i) => $"<Relationship Id='s{i}' Target='/xl/{i}.xml'/>"));
        string codes = string.Concat(
            Formats.Select((code, i) => $"<numFmt numFmtId='{200 + i}' formatCode='{code}'/>")
        );
        string styles = string.Concat(Formats.Select((_, i) => $"<xf numFmtId='{200 + i}'/>"));
        string calculation = AwaitsCalculation ? "<calcPr fullCalcOnLoad='1'/>" : "";
        string styleLink = $"<Relationship Id='f' Type='{Links}/styles' Target='styles.xml'/>";
        return
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>{list}</sheets>{calculation}</workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships>{links}{styleLink}</Relationships>"),
            ("xl/styles.xml", $"<styleSheet><numFmts>{codes}</numFmts><cellXfs><xf/>{styles}</cellXfs></styleSheet>"),
            .. sheets.Select((sheet, i) => ($"xl/{i}.xml", sheet.Xml)),
        ];
    }

    public byte[] ToBytes() => Zip(Parts());

    private static string CellXml(CellAddress cell, string text)
    {
        string[] parts = text.Split('@');
        if (double.TryParse(parts[0], NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            return $"<c r='{cell}' s='{parts.ElementAtOrDefault(1) ?? "0"}'><v>{parts[0]}</v></c>";
        }

        return text switch
        {
            "" => $"<c r='{cell}' s='1'/>",
            ['=', ..] => $"<c r='{cell}'><f>Other!A1</f><v>{text[1..]}</v></c>",
            ['#', .., '!'] or "#N/A" => $"<c r='{cell}' t='e'><v>{text}</v></c>",
            _ => $"<c r='{cell}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        };
    }
}
