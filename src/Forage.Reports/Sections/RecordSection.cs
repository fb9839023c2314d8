using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Projects.Running;

namespace Forage.Reports.Sections;

/// <summary>What was run and on what: the settings, the input files and the result tables.</summary>
internal static class RecordSection
{
    /// <summary>The text goes through the report's own escaping afterwards.</summary>
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static IEnumerable<Block> Blocks(FinishedAnalysis result) =>
        [Settings(result.Analysis), InputFiles(result.Analysis), ResultTables(result)];

    /// <summary>The value of a setting as JSON, with a space after each comma.</summary>
    public static string SettingText(JsonNode? value)
    {
        string json = value?.ToJsonString(Readable) ?? "";
        string spaced = json.Replace(",", ", ", StringComparison.Ordinal);

        // A comma inside a text may have had its space already.
        return spaced.Replace(",  ", ", ", StringComparison.Ordinal);
    }

    private static TextTable Settings(PreparedAnalysis analysis)
    {
        List<string[]> rows = [];
        AddSettings(rows, analysis.Settings, prefix: "");
        return new TextTable("Every setting, defaults included", ["Key", "Value"], rows, TextColumns: 2)
        {
            Folded = true,
            ScreenOnly = true,
        };
    }

    /// <summary>Adds a row for each setting by its dotted key. The assumptions have a section of their own.</summary>
    private static void AddSettings(List<string[]> rows, JsonObject settings, string prefix)
    {
        foreach ((string name, JsonNode? value) in settings)
        {
            string key = prefix + name;
            if (value is JsonObject table)
            {
                AddSettings(rows, table, prefix: $"{key}.");
            }
            else if (key != ProjectKeys.Assumptions.Name)
            {
                rows.Add([key, SettingText(value)]);
            }
        }
    }

    private static TextTable InputFiles(PreparedAnalysis analysis)
    {
        IEnumerable<string[]> rows = analysis.Inputs.Select(file => new[] { file.Name, file.Sha256 });
        return new TextTable("Input files", ["File", "SHA-256"], rows, TextColumns: 2) { Folded = true };
    }

    private static TextTable ResultTables(FinishedAnalysis result)
    {
        List<string[]> rows = [];
        foreach (ResultTable table in result.Tables)
        {
            string columns = string.Join(", ", table.Columns.Select(NameAndUnit));
            rows.Add([$"{table.Name}.csv", table.Description, columns]);
        }

        return new TextTable("Result tables beside this report", ["File", "Holds", "Columns"], rows, TextColumns: 3)
        {
            Folded = true,
            ScreenOnly = true,
        };
    }

    private static string NameAndUnit(Column column) =>
        column.Unit.Length == 0 ? column.Name : $"{column.Name} ({column.Unit})";
}
