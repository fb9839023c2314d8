using Forage.Analyses.Core;
using Forage.Data.Problems;

namespace Forage.Projects.Import;

/// <summary>Knows the files that users may hope to import but that are not read, so that each can be named.</summary>
internal static class OtherFormats
{
    private const string WriteTables =
        "save its catch, M, weights and indices as Lowestoft files, or as tables for a project from 'forage new'";

    private const string NameTables =
        "a project reads its tables where they are, so start one with 'forage new' and name the file in forage.toml";

    private static readonly Format Workbook = new("a workbook", NameTables);
    private static readonly Format PlainTable = new("a table with headings", NameTables);
    private static readonly Format Asap = new("an ASAP3 input file", WriteTables);
    private static readonly Format StockSynthesis = new("a Stock Synthesis file", WriteTables);
    private static readonly Format Sms = new("an SMS input file", WriteTables);
    private static readonly Format Admb = new("an input file of an ADMB program such as ASAP3", WriteTables);
    private static readonly Format RData = new("a file of R objects", "write the stock out with FLR's writeVPA");
    private static readonly Format SamConfiguration = new(
        "a SAM configuration without its data",
        "give the folder of its cn.dat, and name this file with --config unless it is model.cfg in that folder"
    );
    private static readonly Format Archive = new("a compressed archive", "unpack it, and give the folder");
    private static readonly Format Document = new("a document", WriteTables);
    private static readonly Format Database = new("a database file", "export an MSVPA_X2 database as SQL or CSV");
    private static readonly Format ForageProject = new("a Forage project", "run it with 'forage run'");

    /// <summary>Gives an error, and returns true, if a file is of a known format that is not read.</summary>
    public static bool Refuse(string path, ProblemList problems)
    {
        Format? format = Of(path);
        if (format is not null)
        {
            string message = $"this is {format.Name}, which 'forage import' does not read; {format.Remedy}";
            problems.Error(ProblemCode.Unsupported, new Place(path), message);
        }

        return format is not null;
    }

    /// <summary>As <see cref="Refuse"/>, for the file of a folder that tells most about what the folder is.</summary>
    public static bool RefuseAnyIn(string folder, ProblemList problems)
    {
        IEnumerable<string> known = SourceFiles.InFolder(folder).Where(file => Of(file) is not null);
        string? telling = known.MinBy(file => Vagueness(Of(file)!));
        return telling is not null && Refuse(telling, problems);
    }

    /// <summary>Tables and documents lie beside the files of any program.</summary>
    private static int Vagueness(Format format) => Array.IndexOf([Admb, Workbook, PlainTable, Document], format);

    private static Format? Of(string path) => ByName(path) ?? ByFirstLines(SourceFiles.Peek(path));

    private static Format? ByName(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        if (name == ProjectKeys.FileName)
        {
            return ForageProject;
        }

        if (name is "sms.dat" or "canum.in")
        {
            return Sms;
        }

        return Path.GetExtension(name) switch
        {
            ".xlsx" or ".xlsm" or ".xlsb" or ".xls" or ".ods" => Workbook,
            ".ss" or ".ss_new" or ".sso" => StockSynthesis,
            ".rdata" or ".rda" or ".rds" => RData,
            ".zip" or ".gz" or ".7z" or ".tar" => Archive,
            ".pdf" or ".doc" or ".docx" => Document,
            ".mdb" or ".accdb" or ".sqlite" or ".db" => Database,
            ".cfg" => SamConfiguration,
            ".csv" or ".tsv" => PlainTable,
            _ => null,
        };
    }

    private static Format? ByFirstLines(string[] lines)
    {
        string[] comments = Array.FindAll(lines, line => line.StartsWith('#'));
        bool Mentions(string text) => comments.Any(line => line.Contains(text, StringComparison.OrdinalIgnoreCase));

        if (Mentions("ASAP"))
        {
            return Asap;
        }

        if (Mentions("#V3.") || Mentions("Stock Synthesis") || Mentions("Stock_Synthesis") || Mentions("_StartYr"))
        {
            return StockSynthesis;
        }

        if (lines.Any(line => line.StartsWith("$minAge", StringComparison.Ordinal)))
        {
            return SamConfiguration;
        }

        return Mentions("Number of Years") ? Admb : null;
    }

    private sealed record Format(string Name, string Remedy);
}
