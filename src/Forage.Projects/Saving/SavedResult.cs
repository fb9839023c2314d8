using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Data.Files;
using Forage.Data.Results;
using Forage.Projects.Running;

namespace Forage.Projects.Saving;

/// <summary>A folder of results, read back. Its tables are read when their rows are asked for.</summary>
internal sealed class SavedResult
{
    private readonly JsonObject record;

    private SavedResult(string folder, JsonObject record)
    {
        this.record = record;
        List<ResultTable> tables = [];
        foreach (JsonNode? table in record["tables"]!.AsArray())
        {
            TableSchema schema = ReadSchema(table!);
            string file = $"{schema.Name}.csv";
            if (Confinement.Holds(folder, file))
            {
                tables.Add(schema.WithRows(SavedRows.Read(Path.Combine(folder, file), schema.Columns)));
            }
        }

        Tables = [.. tables];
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
            if (!Confinement.Holds(folder, RunRecord.FileName))
            {
                return null;
            }

            JsonNode? parsed = JsonNode.Parse(SharedFile.ReadAllBytes(Path.Combine(folder, RunRecord.FileName)));
            return parsed is JsonObject record && IsWhole(record) ? new SavedResult(folder, record) : null;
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
    public bool IsCurrent(PreparedAnalysis analysis)
    {
        // The settings go through text, as the saved ones did. The first input is forage.toml itself.
        JsonNode? settings = JsonNode.Parse(analysis.Settings.ToJsonString());
        IEnumerable<string?> savedTables = record["inputs"]!.AsArray().Skip(1).Select(file => (string?)file!["sha256"]);
        IEnumerable<string> presentTables = analysis.Inputs.Skip(1).Select(file => file.Sha256);
        return JsonNode.DeepEquals(record["settings"], settings) && savedTables.SequenceEqual(presentTables);
    }

    private static bool IsWhole(JsonObject record) =>
        record["tables"] is JsonArray
        && record["convergence"] is JsonObject
        && record["inputs"] is JsonArray
        && record["warnings"] is JsonArray;

    private static TableSchema ReadSchema(JsonNode table)
    {
        Column[] columns = [.. table["columns"]!.AsArray().Select(column => ReadColumn(column!))];
        return new TableSchema((string)table["name"]!, (string)table["description"]!, columns);
    }

    private static Column ReadColumn(JsonNode column) =>
        new((string)column["name"]!, (string)column["unit"]!, (string)column["description"]!);
}
