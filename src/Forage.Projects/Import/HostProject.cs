using System.Text;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Opening;

namespace Forage.Projects.Import;

/// <summary>An existing project that an imported stock is to join, as it was when the import began.</summary>
/// <param name="Folder">Its folder.</param>
/// <param name="Source">Its <c>forage.toml</c>.</param>
/// <param name="Text">That file's text, with lines that end in a line feed alone.</param>
/// <param name="Root">That file's keys.</param>
internal sealed record HostProject(string Folder, InputFile Source, string Text, TableNode Root)
{
    /// <summary>The tables of names that share one set of names with the stocks.</summary>
    private static readonly string[] MemberTables = ["species", "biomass_predators", "other_prey", "biomass_stocks"];

    public Place Place => new(Path.Combine(Folder, ProjectKeys.FileName));

    /// <summary>Whether the project fixes the years of all its analyses.</summary>
    public bool FixesYears => Root[ProjectKeys.Years] is not null;

    public string[] AnalysisNames => NamesIn(AnalysisKeys.Analyses);

    /// <summary>Null, with errors, if the path is not a project that can be opened.</summary>
    public static HostProject? Open(string path, ProblemList problems)
    {
        string folder = ProjectReader.FolderOf(path);
        string tomlPath = Path.Combine(folder, ProjectKeys.FileName);
        if (!File.Exists(tomlPath))
        {
            problems.Error(
                ProblemCode.UnreadableFile,
                new Place(path),
                $"there is no {ProjectKeys.FileName} here; --into needs an existing project, and --out makes a new one"
            );
            return null;
        }

        InputFile? source = new SourceFiles(problems).Read(tomlPath);
        string? text = source is null ? null : TextDecoder.Decode(source, problems);
        if (source is null || text is null)
        {
            return null;
        }

        TableNode? root = new TomlReader(line => new Place(tomlPath, line), problems).Read(text);
        return root is null ? null : new HostProject(folder, source, text, root);
    }

    /// <summary>Gives an error if a stock, predator or prey of the project has the name.</summary>
    public void RefuseIfTaken(string name, ProblemList problems)
    {
        foreach (string table in MemberTables)
        {
            string? taken = Array.Find(NamesIn(table), member => Names.Match(member, name));
            if (taken is not null)
            {
                problems.Error(
                    ProblemCode.Duplicate,
                    Place,
                    $"the project already has {TomlText.Key(table, taken)}; give the stock another name with --name",
                    new KeyPath(table, taken)
                );
            }
        }
    }

    /// <summary>The usual name of an analysis if it is free, or else that name with the stock's.</summary>
    public string FreeAnalysisName(string usualName, string stockName)
    {
        string[] taken = AnalysisNames;
        if (!taken.Contains(usualName, StringComparer.OrdinalIgnoreCase))
        {
            return usualName;
        }

        var names = new FileNames();
        Array.ForEach(taken, name => names.Next(name));
        return names.Next($"{usualName}-{stockName}");
    }

    /// <summary>The names of what lies in a subfolder, without their extensions.</summary>
    public IEnumerable<string> FileStemsIn(string subfolder)
    {
        string path = Path.Combine(Folder, subfolder);
        string[] entries = Directory.Exists(path) ? Directory.GetFileSystemEntries(path) : [];
        return entries.Select(entry => Path.GetFileNameWithoutExtension(entry));
    }

    /// <summary>A changed text as bytes, with the line ends and any byte order mark of the original.</summary>
    public byte[] Encode(string text)
    {
        bool hasWindowsLineEnds = Source.Bytes.AsSpan().IndexOf("\r\n"u8) >= 0;
        string written = hasWindowsLineEnds ? text.Replace("\n", "\r\n", StringComparison.Ordinal) : text;
        byte[] mark = Source.Bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.GetPreamble() : [];
        return [.. mark, .. Encoding.UTF8.GetBytes(written)];
    }

    private string[] NamesIn(string key) => Root[key] is TableNode table ? [.. table.Keys] : [];
}
