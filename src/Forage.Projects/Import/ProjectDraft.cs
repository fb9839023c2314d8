using System.Text;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Projects.Import;

/// <summary>
/// A project being written: the lines of <c>forage.toml</c>, and its tables. Values come as TOML text, which
/// <see cref="Literal"/> makes.
/// </summary>
internal sealed class ProjectDraft
{
    public const string TablesFolder = "data";

    private readonly List<string> lines = [];
    private readonly List<(string Path, byte[] Bytes)> tables = [];
    private readonly FileNames fileNames = new();

    /// <summary>The project's files, with <c>forage.toml</c> first.</summary>
    public IEnumerable<(string Path, byte[] Bytes)> Files
    {
        get
        {
            string toml = string.Join('\n', lines) + "\n";
            return tables.Prepend((ProjectKeys.FileName, Encoding.UTF8.GetBytes(toml)));
        }
    }

    public IReadOnlyList<(string Path, byte[] Bytes)> Tables => tables;

    /// <summary>The text of <c>forage.toml</c> below the keys at its top.</summary>
    public string Body { get; private set; } = "";

    /// <summary>The analysis to run first.</summary>
    public string DefaultAnalysis { get; private set; } = "";

    /// <summary>All that the project lists as assumed or left out.</summary>
    public IReadOnlyList<string> Assumptions { get; private set; } = [];

    /// <summary>
    /// Those of the assumptions that every import of the kind makes, and that are therefore no warnings.
    /// </summary>
    public IReadOnlyList<string> StandingAssumptions { get; init; } = [];

    /// <summary>The project as it would be written, opened from memory.</summary>
    /// <exception cref="ProjectException">It cannot be opened.</exception>
    public Project Open() =>
        Project.Open("", new InputFiles("", Files.ToDictionary(file => file.Path, file => file.Bytes)));

    /// <summary>Keeps the tables from taking the names of files that exist.</summary>
    public void ReserveFileNames(IEnumerable<string> stems)
    {
        foreach (string stem in stems)
        {
            fileNames.Next(stem);
        }
    }

    public void Comment(string text) => lines.Add($"# {Literal.Printable(text)}".TrimEnd());

    /// <summary>Starts a table of keys, after a blank line and any comment.</summary>
    public void StartSection(string[] path, string comment = "")
    {
        lines.Add("");
        if (comment.Length > 0)
        {
            Comment(comment);
        }

        lines.Add($"[{TomlText.Key(path)}]");
    }

    public void Set(string key, string value, string comment = "")
    {
        string setting = $"{key} = {value}";
        lines.Add(comment.Length > 0 ? $"{setting}  # {comment}" : setting);
    }

    public void Set(Setting setting) => Set(setting.Key, setting.Value, setting.Comment);

    /// <summary>Writes a table of keys, unless it would be empty.</summary>
    public void AddSection(string[] path, IEnumerable<Setting> settings, string comment = "")
    {
        Setting[] all = [.. settings];
        if (all.Length > 0)
        {
            StartSection(path, comment);
            Array.ForEach(all, Set);
        }
    }

    public void AddAnalysis(string name, string model)
    {
        StartSection(["analyses", name]);
        Set(AnalysisKeys.Model, Literal.Text(model));
    }

    /// <summary>
    /// Puts the keys that belong at the top before all that has been written. This comes last, since the assumptions
    /// are known only then.
    /// </summary>
    public void PrependHeader(ProjectHeader header)
    {
        string[] body = [.. lines];
        Body = string.Join('\n', body) + "\n";
        Assumptions = [.. header.Assumptions];
        DefaultAnalysis = header.DefaultAnalysis;
        lines.Clear();

        string origin = Path.GetFileName(Path.TrimEndingDirectorySeparator(header.Origin));
        Comment($"Imported from {origin}. Read the assumptions, then try 'forage check .' and 'forage run .'");
        lines.Add("");
        Set(ProjectKeys.Format, Literal.Number(ProjectKeys.CurrentFormat));
        Set(ProjectKeys.Title, Literal.Text(header.Title));
        Set(ProjectKeys.Default, Literal.Texts([header.DefaultAnalysis, .. header.OtherDefaults]));
        if (header.Years is { } years)
        {
            Set(ProjectKeys.Years, Literal.Range(years), header.YearsComment);
        }

        WriteAssumptions(Assumptions);
        lines.AddRange(body);
    }

    /// <summary>Adds a table, and returns its path in the project. NaN is written as a blank.</summary>
    public string AddTable(string name, IEnumerable<string> headings, IEnumerable<Cell[]> rows)
    {
        Cell[] headingRow = [.. headings];
        IEnumerable<Cell[]> body = rows.Select(row => Array.ConvertAll(row, Unambiguous));
        using var stream = new MemoryStream();
        CsvWriter.Write(body.Prepend(headingRow), stream, CancellationToken.None);

        string path = $"{TablesFolder}/{fileNames.Next(name)}.csv";
        tables.Add((path, stream.ToArray()));
        return path;
    }

    /// <summary>Adds a table with a row for each year and one column of values, and returns its path.</summary>
    public string AddByYear(string name, string heading, IEnumerable<int> years, Func<int, double> valueIn)
    {
        Cell[] Row(int year) => [year, valueIn(year)];

        return AddTable(name, ["year", heading], years.Select(Row));
    }

    /// <summary>Adds a table with a row for each year and a column for each age, and returns its path.</summary>
    public string AddByYearAndAge(
        string name,
        IEnumerable<int> years,
        InclusiveRange ages,
        bool hasPlusGroup,
        Func<int, int, double> valueAt
    )
    {
        Cell[] Row(int year) => [year, .. ages.Select(age => valueAt(year, age))];

        IEnumerable<string> ageLabels = ages.Select(age => AgeLabel(age, ages, hasPlusGroup));
        return AddTable(name, ageLabels.Prepend("year"), years.Select(Row));
    }

    /// <summary>As <see cref="AddByYearAndAge"/>, but with just a row for each age if all years are alike.</summary>
    public string AddByAgeIfConstant(
        string name,
        IReadOnlyList<int> years,
        InclusiveRange ages,
        bool hasPlusGroup,
        Func<int, int, double> valueAt
    )
    {
        bool IsConstant(int age) => years.All(year => valueAt(year, age) == valueAt(years[0], age));
        Cell[] Row(int age) => [AgeLabel(age, ages, hasPlusGroup), valueAt(years[0], age)];

        if (years.Count > 0 && ages.All(IsConstant))
        {
            return AddTable(name, ["age", "value"], ages.Select(Row));
        }

        return AddByYearAndAge(name, years, ages, hasPlusGroup, valueAt);
    }

    private static string AgeLabel(int age, InclusiveRange ages, bool hasPlusGroup) =>
        hasPlusGroup && age == ages.Last ? $"{age}+" : $"{age}";

    /// <summary>A number written so that its point cannot be taken to group thousands.</summary>
    private static Cell Unambiguous(Cell cell)
    {
        bool isPositiveNumber = cell.Text is null && cell.Number > 0;
        return isPositiveNumber ? NumberText.Unambiguous(cell.Number) : cell;
    }

    private void WriteAssumptions(IEnumerable<string> assumptions)
    {
        lines.Add("");
        Comment("Every report lists these. Delete each once you have checked it.");
        lines.Add($"{ProjectKeys.Assumptions.Name} = [");
        foreach (string assumption in assumptions)
        {
            lines.Add($"  {Literal.Text(assumption)},");
        }

        lines.Add("]");
    }
}
