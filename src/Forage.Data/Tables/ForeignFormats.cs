using System.IO.Compression;
using System.Text;
using Forage.Data.Files;

namespace Forage.Data.Tables;

/// <summary>Knows the formats that people keep tables in but Forage does not read, so as to name them.</summary>
internal static class ForeignFormats
{
    private const int BytesLookedAt = 1024;
    private const string SaveAs = "save the table as xlsx or CSV";
    private const string CopyOut = "copy the table into a spreadsheet, and save it as xlsx or CSV";
    private const string Unpack = "unpack it, and name the table inside";

    private static readonly Format RData = new("a data file of R (RData or rds)", "write the table with write.csv");
    private static readonly Format Word = new("a Word document (doc, docx or rtf)", CopyOut);

    /// <summary>What a file is and what to do about it; null if it may be text, xlsx or xls.</summary>
    public static string? Describe(InputFile file)
    {
        Format? format = WorkbookReader.IsZip(file) ? OfArchive(file) : OfFirstBytes(file);
        return format is null ? null : $"this is {format.Name}, which Forage does not read; {format.Remedy}";
    }

    private static Format? OfFirstBytes(InputFile file)
    {
        string extension = Path.GetExtension(file.Name).ToLowerInvariant();
        bool isNamedForR = extension is ".rds" or ".rdata" or ".rda";
        return file.Bytes switch
        {
            [0x1F, 0x8B, ..] or [0xFD, 0x37, 0x7A, 0x58, ..] or [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] => isNamedForR
                ? RData
                : new Format("a compressed file (gz, bz2 or xz)", Unpack),
            [0x37, 0x7A, 0xBC, 0xAF, ..] or [0x52, 0x61, 0x72, 0x21, 0x1A, ..] => new Format(
                "an archive (7z or rar)",
                Unpack
            ),
            [0x89, 0x50, 0x4E, 0x47, ..] or [0xFF, 0xD8, 0xFF, ..] => new Format("a picture (png or jpeg)", CopyOut),
            [0x89, 0x48, 0x44, 0x46, ..] or [0x43, 0x44, 0x46, 1 or 2, ..] => new Format(
                "a NetCDF or HDF file",
                SaveAs
            ),
            [0xD0, 0xCF, 0x11, 0xE0, ..] when extension == ".doc" => Word,
            [0x58, 0x0A, 0, ..] => RData,
            [0x41, 0x0A, ..] when isNamedForR => RData,
            _ => OfFirstText(Encoding.UTF8.GetString(file.Bytes, 0, Math.Min(file.Bytes.Length, BytesLookedAt))),
        };
    }

    private static Format? OfFirstText(string start)
    {
        string text = start.TrimStart('\uFEFF').TrimStart();
        bool Starts(string mark) => text.StartsWith(mark, StringComparison.Ordinal);
        bool Holds(string mark) => text.Contains(mark, StringComparison.OrdinalIgnoreCase);

        return text switch
        {
            _ when Starts("%PDF") => new Format("a PDF document", CopyOut),
            _ when Starts(@"{\rtf") => Word,
            _ when Starts("RDX2\n") || Starts("RDX3\n") || Starts("RDA2\n") || Starts("RDA3\n") => RData,
            _ when Starts("SQLite format") => new Format("an SQLite database", SaveAs),
            _ when Starts("\0") && (Holds("Standard Jet DB") || Holds("Standard ACE DB")) => new Format(
                "an Access database",
                SaveAs
            ),
            _ when Starts("PAR1") && Holds("\0") => new Format("a Parquet file", SaveAs),
            _ when Starts("<")
                    && (Holds("<html") || Holds("<table") || Holds("<!doctype html"))
                    && !Holds("<Workbook") => new Format("a web page (HTML)", CopyOut),
            _ when Starts("<?xml") => new Format("an XML file", SaveAs),
            _ when Starts("{\"") || Starts("[{") || Starts("{\n") || Starts("[\n") => new Format("a JSON file", SaveAs),
            _ => null,
        };
    }

    /// <summary>Null for an xlsx workbook, and for a damaged archive, which is most likely one.</summary>
    private static Format? OfArchive(InputFile file)
    {
        string[] parts;
        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Bytes));
            parts = [.. archive.Entries.Select(entry => entry.FullName.Replace('\\', '/'))];
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or ArgumentException)
        {
            return null;
        }

        bool Has(string start) =>
            Array.Exists(parts, part => part.StartsWith(start, StringComparison.OrdinalIgnoreCase));

        return parts switch
        {
            _ when Has("xl/workbook.bin") => new Format("a binary Excel workbook (xlsb)", SaveAs),
            _ when Has("word/") => Word,
            _ when Has("ppt/") => new Format("a PowerPoint presentation (pptx)", CopyOut),
            _ when Has("xl/") || Has("[Content_Types].xml") => null,
            _ when Has("content.xml") || Has("mimetype") => new Format("an OpenDocument file (.ods or .odt)", SaveAs),
            _ when Has("Index/") || Has("Index.zip") => new Format(
                "a spreadsheet of Apple's Numbers (.numbers)",
                SaveAs
            ),
            _ => new Format("a zip archive", Unpack),
        };
    }

    private sealed record Format(string Name, string Remedy);
}
