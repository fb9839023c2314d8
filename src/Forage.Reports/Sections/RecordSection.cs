using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Problems;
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

    public static IEnumerable<Block> Blocks(FinishedAnalysis result, SpeciesLegend legend) =>
        [Settings(result.Analysis, legend), InputFiles(result.Analysis), ResultTables(result)];

    /// <summary>The value of a setting as JSON, with a space after each comma.</summary>
    public static string SettingText(JsonNode? value)
    {
        string json = value?.ToJsonString(Readable) ?? "";
        string spaced = json.Replace(",", ", ", StringComparison.Ordinal);

        // A comma inside a text may have had its space already.
        return spaced.Replace(",  ", ", ", StringComparison.Ordinal);
    }

    private static TextTable Settings(PreparedAnalysis analysis, SpeciesLegend legend)
    {
        List<string[]> rows = [];
        AddSettings(rows, analysis.Settings, tablePath: [], legend);
        return new TextTable("Every setting, defaults included", ["Setting and its key", "Value"], rows, TextColumns: 2)
        {
            Folded = true,
            ScreenOnly = true,
        };
    }

    /// <summary>Adds a row for each setting with its dotted key. The assumptions have a section of their own.</summary>
    private static void AddSettings(List<string[]> rows, JsonObject settings, string[] tablePath, SpeciesLegend legend)
    {
        foreach ((string name, JsonNode? value) in settings)
        {
            string[] path = [.. tablePath, name];
            string key = new KeyPath(path).ToString();
            if (value is JsonObject table)
            {
                AddSettings(rows, table, path, legend);
            }
            else if (key != ProjectKeys.Assumptions.Name)
            {
                string label = KeyPhrases.Of(key, legend)?.Title ?? Words.Quantity(name);
                rows.Add([MessageWords.Labelled(label, key), SettingText(value)]);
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
