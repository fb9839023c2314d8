using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Forage.Data.Files;
using Forage.Data.Results;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Projects.Running;

namespace Forage.Projects.Saving;

/// <summary>
/// <c>run.json</c>: what was run, on which inputs, and how it ended. It holds no clock time, so equal runs give equal
/// files.
/// </summary>
internal static class RunRecord
{
    public const string FileName = "run.json";

    /// <summary>The entry that lists the other files of the folder. The first release did not write it.</summary>
    public const string FilesEntry = "files";

    private const int Format = 1;

    public static string Version { get; } = typeof(RunRecord).Assembly.GetName().Version!.ToString(3);

    public static void Write(FinishedAnalysis result, IEnumerable<WrittenFile> files, Stream stream)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };
        using (var writer = new Utf8JsonWriter(stream, options))
        {
            JsonObject record = Describe(result);
            record[FilesEntry] = List(files.OrderBy(file => file.Name, StringComparer.Ordinal), file => file.ToJson());
            record.WriteTo(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    private static JsonObject Describe(FinishedAnalysis result)
    {
        PreparedAnalysis analysis = result.Analysis;
        return new JsonObject
        {
            ["format"] = Format,
            ["version"] = Version,
            ["analysis"] = analysis.Name,
            ["model"] = analysis.Model,
            ["seed"] = analysis.Seed?.DeepClone(),
            ["convergence"] = Describe(result.Convergence),
            ["warnings"] = List(result.Warnings, warning => $"{warning.Place}: {warning.Message}"),
            ["overrides"] = List(analysis.Changes, Describe),
            ["inputs"] = List(analysis.Inputs, Describe),
            ["settings"] = analysis.Settings.DeepClone(),
            ["tables"] = List(result.Tables, Describe),
        };
    }

    private static JsonObject Describe(Convergence convergence) =>
        new()
        {
            ["converged"] = convergence.Converged,
            ["iterations"] = convergence.Iterations,
            ["change"] = double.IsFinite(convergence.Change) ? convergence.Change : null,
            ["message"] = convergence.Message,
        };

    private static JsonObject Describe(Override change) =>
        new() { ["key"] = change.Key, ["value"] = change.Value.ToJson() };

    private static JsonObject Describe(InputFile file) => new() { ["file"] = file.Name, ["sha256"] = file.Sha256 };

    private static JsonObject Describe(ResultTable table) =>
        new()
        {
            ["name"] = table.Name,
            ["description"] = table.Description,
            ["columns"] = List(table.Columns, Describe),
        };

    private static JsonObject Describe(Column column) =>
        new()
        {
            ["name"] = column.Name,
            ["unit"] = column.Unit,
            ["description"] = column.Description,
        };

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> describe) =>
        new([.. items.Select(describe)]);
}
