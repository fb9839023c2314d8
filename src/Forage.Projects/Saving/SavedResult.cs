using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Data.Files;
using Forage.Data.Results;
using Forage.Projects.Running;
using nietras.SeparatedValues;

namespace Forage.Projects.Saving;

/// <summary>A folder of results, read back. Its tables are read when their rows are asked for.</summary>
internal sealed class SavedResult
{
    /// <summary>The columns of users' own names, which stay text even where they look like numbers.</summary>
    private static readonly HashSet<string> NameColumns =
    [
        "species",
        "predator",
        "prey",
        "index",
        "fleet",
        "source",
        "configuration",
        "model",
        "group",
        "input",
        "setting",
        "x_species",
        "y_species",
        "variable",
    ];

    private readonly JsonNode record;

    private SavedResult(string folder, JsonNode record)
    {
        this.record = record;
        Tables =
        [
            .. from table in record["tables"]!.AsArray()
            let columns = table["columns"]!
                .AsArray()
                .Select(column => new Column(
                    (string)column!["name"]!,
                    (string)column["unit"]!,
                    (string)column["description"]!
                ))
                .ToArray()
            let file = $"{(string)table["name"]!}.csv"
            where Confinement.Holds(folder, file)
            select new ResultTable(
                (string)table["name"]!,
                (string)table["description"]!,
                columns,
                Rows(Path.Combine(folder, file), columns)
            ),
        ];
    }

    public ResultTable[] Tables { get; }

    public bool Converged => (bool)record["convergence"]!["converged"]!;

    public string Message => (string)record["convergence"]!["message"]!;

    public IEnumerable<string> Warnings => record["warnings"]!.AsArray().Select(warning => (string)warning!);

    /// <summary>Null if the folder holds no results that can be read.</summary>
    public static SavedResult? Read(string folder)
    {
        try
        {
            return
                Confinement.Holds(folder, RunRecord.FileName)
                && JsonNode.Parse(File.ReadAllBytes(Path.Combine(folder, RunRecord.FileName))) is JsonObject record
                && record["tables"] is JsonArray
                && record["convergence"] is JsonObject
                && record["inputs"] is JsonArray
                && record["warnings"] is JsonArray
                ? new(folder, record)
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// Whether running an analysis now would use the same settings and tables. Comments and other analyses do not
    /// count.
    /// </summary>
    public bool IsCurrent(PreparedAnalysis analysis) =>
        JsonNode.DeepEquals(record["settings"], JsonNode.Parse(analysis.Settings.ToJsonString()))
        && record["inputs"]!
            .AsArray()
            .Skip(1)
            .Select(file => (string?)file!["sha256"])
            .SequenceEqual(analysis.Inputs.Skip(1).Select(file => file.Sha256));

    private static IEnumerable<Cell[]> Rows(string path, Column[] columns)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(path);
        Cell[] Cells(SepReader.Row row)
        {
            var cells = new Cell[columns.Length];
            for (int i = 0; i < cells.Length; i++)
            {
                ReadOnlySpan<char> text = row[i].Span;
                cells[i] =
                    text.IsEmpty ? double.NaN
                    : !NameColumns.Contains(columns[i].Name)
                    && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                        ? number
                    : (Cell)
                        (
                            text is ['\'', ..] && text[1..].TrimStart(' ') is ['=' or '+' or '-' or '@', ..]
                                ? text[1..]
                                : text
                        ).ToString();
            }

            return cells;
        }

        foreach (Cell[] cells in reader.Enumerate(Cells))
        {
            yield return cells;
        }
    }
}
