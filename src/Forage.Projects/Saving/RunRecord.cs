using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Forage.Projects.Running;

namespace Forage.Projects.Saving;

/// <summary>
/// <c>run.json</c>: what was run, on which inputs, and how it ended. It holds no clock time, so equal runs give equal
/// files.
/// </summary>
internal static class RunRecord
{
    public const string FileName = "run.json";

    public static string Version { get; } = typeof(RunRecord).Assembly.GetName().Version!.ToString(3);

    public static void Write(FinishedAnalysis result, Stream stream)
    {
        PreparedAnalysis analysis = result.Analysis;
        var record = new JsonObject
        {
            ["format"] = 1,
            ["version"] = Version,
            ["analysis"] = analysis.Name,
            ["model"] = analysis.Model,
            ["seed"] = analysis.Seed?.DeepClone(),
            ["convergence"] = new JsonObject
            {
                ["converged"] = result.Convergence.Converged,
                ["iterations"] = result.Convergence.Iterations,
                ["change"] = double.IsFinite(result.Convergence.Change) ? result.Convergence.Change : null,
                ["message"] = result.Convergence.Message,
            },
            ["warnings"] = List(result.Warnings, warning => $"{warning.Place}: {warning.Message}"),
            ["overrides"] = List(analysis.Changes, change => new JsonObject
            {
                ["key"] = change.Key,
                ["value"] = change.Value.ToJson(),
            }),
            ["inputs"] = List(analysis.Inputs, file => new JsonObject
            {
                ["file"] = file.Name,
                ["sha256"] = file.Sha256,
            }),
            ["settings"] = analysis.Settings.DeepClone(),
            ["tables"] = List(result.Tables, table => new JsonObject
            {
                ["name"] = table.Name,
                ["description"] = table.Description,
                ["columns"] = List(table.Columns, column => new JsonObject
                {
                    ["name"] = column.Name,
                    ["unit"] = column.Unit,
                    ["description"] = column.Description,
                }),
            }),
        };
        using (
            var writer = new Utf8JsonWriter(
                stream,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
                }
            )
        )
        {
            record.WriteTo(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);
}
