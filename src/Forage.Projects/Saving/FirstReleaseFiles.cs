using System.IO.Compression;
using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Data.Files;

namespace Forage.Projects.Saving;

/// <summary>
/// The files that the first release wrote in a folder of results. Its <c>run.json</c> lists only the tables, so the
/// others are known by their names and their contents.
/// </summary>
internal sealed class FirstReleaseFiles(JsonObject record)
{
    private const string ExportTitleStart = "Natural mortality (M1 + M2) of ";
    private const string ExportTitleEnd = ", from Forage";

    private readonly HashSet<string> tables = [.. record["tables"]!.AsArray().Select(table => $"{table!["name"]}.csv")];

    public bool Holds(FileInfo file) =>
        file.Name switch
        {
            "report.html" => true,
            "results.xlsx" => IsUntouchedWorkbook(file.FullName),
            _ => tables.Contains(file.Name) || IsExportOfMortality(file),
        };

    /// <summary>
    /// Forage's workbook has these two sheets. A spreadsheet program that saves it adds its own version.
    /// </summary>
    private static bool IsUntouchedWorkbook(string path)
    {
        try
        {
            using var archive = new ZipArchive(SharedFile.OpenRead(path));
            if (archive.GetEntry("xl/workbook.xml") is not { Length: < Limits.Megabyte } entry)
            {
                return false;
            }

            using var reader = new StreamReader(entry.Open());
            string xml = reader.ReadToEnd();
            bool Has(string text) => xml.Contains(text, StringComparison.Ordinal);
            return Has("name=\"about\"") && Has("name=\"columns\"") && !Has("<fileVersion") && !Has("<workbookPr");
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>
    /// An export is a pair of files, and the title of the Lowestoft one names the stock that both are named after.
    /// </summary>
    private static bool IsExportOfMortality(FileInfo file)
    {
        string lowestoft = Path.ChangeExtension(file.FullName, ".dat");
        if (
            file.Extension is not (".csv" or ".dat")
            || !file.Name.StartsWith("m-", StringComparison.Ordinal)
            || !File.Exists(lowestoft)
        )
        {
            return false;
        }

        using var reader = new StreamReader(SharedFile.OpenRead(lowestoft));
        string title = reader.ReadLine() ?? "";
        if (
            !title.StartsWith(ExportTitleStart, StringComparison.Ordinal)
            || !title.EndsWith(ExportTitleEnd, StringComparison.Ordinal)
        )
        {
            return false;
        }

        string stock = title[ExportTitleStart.Length..^ExportTitleEnd.Length];
        return Path.GetFileNameWithoutExtension(file.Name) == FileNames.Slug($"m-{stock}");
    }
}
