using System.Globalization;
using System.Text;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Projects.Import;

/// <summary>
/// A project being written: the lines of <c>forage.toml</c>, and its tables. Users' text is always quoted.
/// </summary>
internal sealed class ProjectDraft
{
    private readonly List<string> lines = [];
    private readonly List<(string Path, byte[] Bytes)> tables = [];
    private readonly FileNames names = new();

    public IEnumerable<(string Path, byte[] Bytes)> Files =>
        tables.Prepend((ProjectKeys.FileName, Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n")));

    /// <summary>A TOML string.</summary>
    public static string Text(string text) =>
        TomlText.Quoted(string.Concat(text.Select(c => char.IsControl(c) || c == '\uFFFD' ? ' ' : c)));

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    public static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Number))}]";

    public static string Span(InclusiveRange range) => List([range.First, range.Last]);

    public static string Key(params string[] parts) => TomlText.Key(parts);

    /// <summary>A table in braces that names a file, and its unit if it has one.</summary>
    public static string Source(string path, string? unit = null) =>
        $"{{ file = {path}{(unit is null ? "" : $", unit = {Text(unit)}")} }}";

    public void Comment(string text) =>
        lines.Add($"# {string.Concat(text.Select(c => char.IsControl(c) || c == '\uFFFD' ? ' ' : c))}".TrimEnd());

    /// <summary>Starts a table of keys, after a blank line and any comments.</summary>
    public void Section(string[] path, params string[] comments)
    {
        lines.Add("");
        Array.ForEach(comments, Comment);
        lines.Add($"[{Key(path)}]");
    }

    public void Set(string key, string value, string comment = "") =>
        lines.Add($"{key} = {value}{(comment.Length > 0 ? $"  # {comment}" : "")}");

    /// <summary>Puts the keys that belong at the top before all that has been written.</summary>
    public void Head(
        string origin,
        string title,
        string analysis,
        IEnumerable<string> assumptions,
        (InclusiveRange Years, string Why)? period
    )
    {
        string[] body = [.. lines];
        lines.Clear();
        Comment($"Imported from {origin}. Read the assumptions, then try 'forage check .' and 'forage run .'");
        lines.Add("");
        Set(ProjectKeys.Format, $"{ProjectKeys.CurrentFormat}");
        Set(ProjectKeys.Title, Text(title));
        Set(ProjectKeys.Default, $"[{Text(analysis)}]");
        if (period is var (years, why))
        {
            Set(ProjectKeys.Years, Span(years), why);
        }

        lines.AddRange([
            "",
            "# Every report lists these. Delete each once you have checked it.",
            $"{ProjectKeys.Assumptions.Name} = [",
            .. assumptions.Select(text => $"  {Text(text)},"),
            "]",
            .. body,
        ]);
    }

    /// <summary>Adds a table, and returns its path as a TOML string. NaN is written as a blank.</summary>
    public string Table(string name, IEnumerable<string> headings, IEnumerable<Cell[]> rows)
    {
        static Cell Plain(Cell cell) =>
            cell.Text is null && cell.Number > 0 ? NumberText.Unambiguous(cell.Number) : cell;
        using var stream = new MemoryStream();
        CsvWriter.Write(
            rows.Select(row => Array.ConvertAll(row, Plain)).Prepend([.. headings]),
            stream,
            CancellationToken.None
        );
        tables.Add(($"data/{names.Next(name)}.csv", stream.ToArray()));
        return Text(tables[^1].Path);
    }

    /// <summary>
    /// Adds a table with a row for each year, or with a row for each age if all years are alike and that is allowed.
    /// </summary>
    public string ByYearAndAge(
        string name,
        IEnumerable<int> years,
        InclusiveRange ages,
        bool plusGroup,
        Func<int, int, double> value,
        bool mayShorten = true
    )
    {
        int[] all = [.. years];
        string Label(int age) => plusGroup && age == ages.Last ? $"{age}+" : $"{age}";
        return
            mayShorten
            && all.Length > 0
            && ages.All(age => Array.TrueForAll(all, year => value(year, age) == value(all[0], age)))
            ? Table(name, ["age", "value"], ages.Select(Cell[] (age) => [Label(age), value(all[0], age)]))
            : Table(
                name,
                ages.Select(Label).Prepend("year"),
                all.Select(Cell[] (year) => [year, .. ages.Select(age => value(year, age))])
            );
    }
}
