using System.Text.Json.Nodes;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Projects.Derive;
using Forage.Reports;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary><c>forage derive</c> on uploaded files.</summary>
internal static class Derivations
{
    /// <summary>Every derivation, with the files and options that it takes.</summary>
    public static JsonArray Catalogue() => Derivation.All.ToJsonArray(Describe);

    /// <summary>What to show, and the rows of the table to add to the draft.</summary>
    public static JsonObject Run(Workspace workspace, JsonObject request)
    {
        string name = request.Text("name");
        Derivation derivation = Derivation.All.FirstOrDefault(candidate => candidate.Name == name)
            ?? throw new RefusalException("There is no such derivation.", StatusCodes.Status404NotFound);

        List<Upload> uploads = ReadUploads(derivation, request);
        Dictionary<string, byte[]> contents = uploads.ToDictionary(
            upload => upload.File.Name,
            upload => upload.File.Bytes
        );
        List<(Key Key, string Text)> settings = [.. uploads.Select(upload => (upload.Key, upload.File.Name))];
        foreach (Key option in OptionsOf(derivation))
        {
            string text = request["options"]?[option.Name]?.ToString() ?? "";
            if (text.Length > 0)
            {
                settings.Add((option, text));
            }
        }

        var problems = new ProblemList();
        var files = new InputFiles(workspace.Folder, contents, confined: true);
        Derived derived = derivation.Run(files, settings, problems) ?? throw RefusalException.Of(problems.All);
        IEnumerable<Block> blocks = DerivationReport.Blocks(derived, request.Text("target"), problems.All);
        return new JsonObject { ["blocks"] = blocks.ToJsonArray(Replies.OfBlock), ["rows"] = RowsOf(derived.Table) };
    }

    private static JsonObject Describe(Derivation derivation)
    {
        Key mainFile = SourceKeys.File with { Help = derivation.Columns, Required = true };
        Key[] files = [mainFile, .. derivation.Files];
        return new JsonObject
        {
            ["name"] = derivation.Name,
            ["help"] = derivation.Help,
            ["files"] = files.ToJsonArray(KeySchema.Of),
            ["options"] = OptionsOf(derivation).ToJsonArray(KeySchema.Of),
        };
    }

    private static IEnumerable<Key> OptionsOf(Derivation derivation) => derivation.Keys.Except(derivation.Files);

    private static List<Upload> ReadUploads(Derivation derivation, JsonObject request)
    {
        Key[] keys = [SourceKeys.File, .. derivation.Files];
        List<Upload> uploads = [];
        foreach (Key key in keys)
        {
            if (request["files"]?[key.Name] is { } file)
            {
                uploads.Add(new Upload(key, Sheets.Upload(file)));
            }
        }

        bool hasMainFile = uploads.Exists(upload => upload.Key == SourceKeys.File);
        bool namesDiffer = uploads.DistinctBy(upload => upload.File.Name).Count() == uploads.Count;
        if (!hasMainFile || !namesDiffer)
        {
            throw new RefusalException("Choose the files, each with a name of its own.");
        }

        return uploads;
    }

    /// <summary>The table goes by way of CSV, so that its cells are those that the command line would write.</summary>
    private static JsonNode RowsOf(ResultTable table)
    {
        using var csv = new MemoryStream();
        CsvWriter.Write(table, csv, CancellationToken.None);
        JsonArray sheets = Sheets.Of(new InputFile("table.csv", csv.ToArray()));
        return sheets[0]!["rows"]!.DeepClone();
    }

    /// <summary>An uploaded file, and the key that it is given for.</summary>
    private sealed record Upload(Key Key, InputFile File);
}
