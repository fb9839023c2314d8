using System.IO.Compression;
using System.Text;
using System.Xml;
using Forage.Data.Files;

namespace Forage.Data.Tables;

/// <summary>
/// The parts of an xlsx workbook that its sheets share. ExcelDataReader is not used for xlsx, since it gives error
/// cells and formulas without values as blanks, and visits every empty cell.
/// </summary>
internal sealed class XlsxWorkbook
{
    private readonly InputFile file;
    private readonly List<(string Name, string Relationship)> sheets = [];
    private readonly Dictionary<string, Relationship> relationships;

    private XlsxWorkbook(InputFile file, ZipArchive archive)
    {
        this.file = file;
        string? declaredPath = TargetOfType(ReadRelationships(archive, ""), "/officeDocument");
        string path = declaredPath ?? "xl/workbook.xml";
        relationships = ReadRelationships(archive, path);
        ReadSheetList(archive, path);
        if (TargetOfType(relationships, "/sharedStrings") is { } strings && FindPart(archive, strings) is not null)
        {
            ReadSharedStrings(archive, strings);
        }

        if (TargetOfType(relationships, "/styles") is { } styles && FindPart(archive, styles) is not null)
        {
            ReadFormats(archive, styles);
        }
    }

    public List<string> SharedStrings { get; } = [];

    /// <summary>The number format of each style.</summary>
    public List<CellFormat> Formats { get; } = [];

    /// <summary>Whether the program that wrote it left the formulas for Excel to calculate.</summary>
    public bool AwaitsCalculation { get; private set; }

    public static Sheet[] Open(InputFile file)
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));
        double unpackedBytes = archive.Entries.Sum(entry => (double)entry.Length);
        if (unpackedBytes > Limits.UnpackedWorkbookBytes)
        {
            int megabytes = Limits.UnpackedWorkbookBytes / Limits.Megabyte;
            throw new WorkbookReader.TooLargeException($"{megabytes} MB when unpacked");
        }

        var workbook = new XlsxWorkbook(file, archive);
        return [.. workbook.sheets.Select(sheet => workbook.SheetOf(sheet.Name, sheet.Relationship))];
    }

    /// <summary>The text inside the current element, without phonetic guides. The reader is left at its end.</summary>
    public static string ReadText(XmlReader xml)
    {
        var text = new StringBuilder();
        int depth = xml.Depth;
        bool isInText = xml.LocalName == "v";
        bool isPhonetic = false;
        bool hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > depth)
        {
            bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
            if (xml.LocalName == "rPh")
            {
                isPhonetic = opens;
            }
            else if (xml.LocalName == "t")
            {
                isInText = opens && !isPhonetic;
            }
            else if (isInText)
            {
                text.Append(xml.Value);
            }
        }

        // A character that XML cannot hold is written as _x000D_, just as in an XML name.
        return XmlConvert.DecodeName(text.ToString());
    }

    /// <summary>The reader at the start of each element of a part, in turn.</summary>
    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string path)
    {
        ZipArchiveEntry part = FindPart(archive, path) ?? throw new InvalidDataException($"{path} is missing.");
        using Stream stream = part.Open();
        using var xml = XmlReader.Create(stream, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    private static ZipArchiveEntry? FindPart(ZipArchive archive, string path) =>
        archive.GetEntry(path)
        ?? archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    private static string? TargetOfType(Dictionary<string, Relationship> links, string type) =>
        links.Values.FirstOrDefault(link => link.Type.EndsWith(type, StringComparison.Ordinal))?.Target;

    /// <summary>The parts that one part refers to, by their ids.</summary>
    private static Dictionary<string, Relationship> ReadRelationships(ZipArchive archive, string source)
    {
        string folder = source[..(source.LastIndexOf('/') + 1)];
        string path = $"{folder}_rels/{source[folder.Length..]}.rels";
        Dictionary<string, Relationship> links = [];
        if (FindPart(archive, path) is null)
        {
            return links;
        }

        foreach (XmlReader xml in Elements(archive, path))
        {
            if (xml["Id"] is { } id && xml["Target"] is { } target)
            {
                string fullTarget = target.StartsWith('/') ? target[1..] : folder + target;
                links[id] = new Relationship(xml["Type"] ?? "", fullTarget);
            }
        }

        return links;
    }

    /// <summary>The attribute's namespace differs between the transitional and the strict kind of xlsx.</summary>
    private static string RelationshipId(XmlReader xml)
    {
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id")
            {
                return xml.Value;
            }
        }

        return "";
    }

    private void ReadSheetList(ZipArchive archive, string path)
    {
        foreach (XmlReader xml in Elements(archive, path))
        {
            if (xml.LocalName == "sheet")
            {
                string name = XmlConvert.DecodeName(xml["name"] ?? "");
                sheets.Add((name, RelationshipId(xml)));
            }
            else if (xml.LocalName == "calcPr")
            {
                AwaitsCalculation = xml["fullCalcOnLoad"] is "1" or "true";
            }
        }
    }

    private void ReadSharedStrings(ZipArchive archive, string path)
    {
        foreach (XmlReader xml in Elements(archive, path))
        {
            if (xml.LocalName == "si")
            {
                SharedStrings.Add(ReadText(xml));
            }
        }
    }

    private void ReadFormats(ZipArchive archive, string path)
    {
        Dictionary<string, CellFormat> custom = [];
        string list = "";
        foreach (XmlReader xml in Elements(archive, path))
        {
            string id = xml["numFmtId"] ?? "0";
            if (xml.Depth == 1)
            {
                list = xml.LocalName;
            }
            else if (list == "numFmts")
            {
                custom[id] = CellFormats.Of(xml["formatCode"]);
            }
            else if (list == "cellXfs" && xml.LocalName == "xf")
            {
                Formats.Add(custom.GetValueOrDefault(id, CellFormats.OfBuiltIn(XmlConvert.ToInt32(id))));
            }
        }
    }

    private Sheet SheetOf(string name, string relationship) =>
        new(file.Name, name, () => ReadSheet(name, relationship));

    private Grid ReadSheet(string name, string relationship)
    {
        using var archive = new ZipArchive(new MemoryStream(file.Bytes));
        var reader = new XlsxSheetReader(this, new SheetBuilder(file.Name, name));
        return reader.Read(Elements(archive, relationships[relationship].Target));
    }

    private sealed record Relationship(string Type, string Target);
}
