using System.Text.Json.Nodes;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Projects.Derive;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary><c>forage derive</c> on uploaded files.</summary>
internal static class Derivations
{
    public static JsonArray Catalogue() =>
        Derivation.All.List(one => new JsonObject
        {
            ["name"] = one.Name,
            ["help"] = one.Help,
            ["files"] = one.Files.Prepend(SourceKeys.File with { Help = one.Columns, Required = true }).List(Schema.Of),
            ["options"] = one.Keys.Except(one.Files).List(Schema.Of),
        });

    /// <summary>What to show, and the rows of the table to add to the draft.</summary>
    public static JsonObject Run(Workspace workspace, JsonObject request)
    {
        Derivation derivation = Array.Find(Derivation.All, one => one.Name == request.Text("name"))
            ?? throw new RefusalException("There is no such derivation.", 404);
        (Key Key, InputFile File)[] uploads =
        [
            .. from key in derivation.Files.Prepend(SourceKeys.File)
            let file = request["files"]?[key.Name]
            where file is not null
            select ((Key)key, Sheets.Upload(file)),
        ];
        if (
            uploads.Length == 0
            || uploads[0].Key != SourceKeys.File
            || uploads.DistinctBy(one => one.File.Name).Count() < uploads.Length
        )
        {
            throw new RefusalException("Choose the files, each with a name of its own.");
        }

        var problems = new ProblemList();
        Derived derived = derivation.Run(
            new(workspace.Folder, uploads.ToDictionary(one => one.File.Name, one => one.File.Bytes), confined: true),
            [
                .. uploads.Select(one => (one.Key, one.File.Name)),
                .. derivation
                    .Keys.Except(derivation.Files)
                    .Select(key => (key, Text: request["options"]?[key.Name]?.ToString() ?? ""))
                    .Where(one => one.Text.Length > 0),
            ],
            problems
        ) ?? throw problems.Refusal();
        using var csv = new MemoryStream();
        CsvWriter.Write(derived.Table, csv, CancellationToken.None);
        return new()
        {
            ["blocks"] = DerivationReport.Blocks(derived, request.Text("target"), problems.All).List(Json.Of),
            ["rows"] = Sheets.Of(new("table.csv", csv.ToArray()))[0]!["rows"]!.DeepClone(),
        };
    }
}
