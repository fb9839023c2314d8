using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Results;
using Forage.Projects.Saving;
using Forage.Reports;
using Forage.Reports.Views;

namespace Forage.Workbench;

/// <summary>Shows saved results, whether the workbench or the command line wrote them.</summary>
internal sealed class ResultRoutes(Workspace workspace)
{
    /// <summary>Null if the analysis has none.</summary>
    public static SavedResult? Saved(Workspace workspace, string analysis) =>
        Confinement.Holds(workspace.Folder, $"results/{analysis}")
            ? SavedResult.Read(Path.Combine(workspace.Folder, "results", analysis))
            : null;

    /// <summary>Rows as CSV or a workbook, in which text stays text.</summary>
    public static byte[] Export(JsonObject request, CancellationToken cancellation)
    {
        var table = new ResultTable(
            "data",
            "",
            [.. request.Texts("headings").Select(heading => new Column(heading, "", ""))],
            [
                .. (request["rows"] as JsonArray ?? []).Select(row =>
                    (row as JsonArray ?? [])
                        .Select(
                            Cell (cell) =>
                                cell is null ? double.NaN
                                : cell.GetValueKind() == JsonValueKind.Number ? (double)cell
                                : cell.ToString()
                        )
                        .ToArray()
                ),
            ]
        );
        using var bytes = new MemoryStream();
        (
            request.Text("format") == "xlsx"
                ? Workbook.File(table, cancellation)
                : new("", stream => CsvWriter.Write(table, stream, cancellation))
        ).Write(bytes);
        return bytes.ToArray();
    }

    public byte[] Report(string analysis) =>
        File.ReadAllBytes(workspace.PathOf($"results/{analysis}/{HtmlReport.FileName}"));

    /// <summary>How a run ended, and the views and report sections for which it has the tables.</summary>
    public JsonObject Contents(JsonObject request)
    {
        SavedResult saved = Read(request.Text("analysis"));
        var view = new ResultView(saved.Tables, saved.Message);
        return new()
        {
            ["converged"] = saved.Converged,
            ["message"] = saved.Message,
            ["warnings"] = saved.Warnings.List(),
            ["views"] = ViewCatalogue
                .All.Index()
                .Where(one => one.Item.IsIn(view))
                .List(one => new JsonObject
                {
                    ["id"] = one.Index,
                    ["family"] = one.Item.Family,
                    ["title"] = one.Item.Title,
                }),
            ["sections"] = ReportContents
                .OfTables.Where(section => section.Blocks(view).Any())
                .Select(section => section.Title)
                .List(),
        };
    }

    public JsonArray Section(JsonObject request) =>
        ReportContents
            .OfTables.Where(section => section.Title == request.Text("title"))
            .SelectMany(section => section.Blocks(Tables(request.Text("analysis"))))
            .List(Json.Of);

    public JsonObject View(JsonObject request)
    {
        (string Name, ResultView Tables)[] runs =
        [
            .. request.Texts("analyses").Distinct().Select(name => (name, Tables(name))),
        ];
        if (
            ViewCatalogue.All.ElementAtOrDefault((int?)request["view"] ?? -1) is not { } view
            || runs is not [var first, ..]
            || !view.IsIn(first.Tables)
        )
        {
            throw new RefusalException("This run has no such view.", 404);
        }

        Dictionary<string, string> choices = (request["choices"] as JsonObject ?? []).ToDictionary(
            choice => choice.Key,
            choice => choice.Value?.ToString() ?? ""
        );
        Exploration found = Explorer.Explore(
            new(view, choices, (bool?)request["seasonal"] == true, request.Text("form"), request.Text("scale")),
            runs
        );
        JsonObject reply = Json.Of(found.Chart);
        reply["selectors"] = found.Selectors.List(selector => new JsonObject
        {
            ["column"] = selector.Column,
            ["options"] = selector.Options.List(),
            ["value"] = selector.Value,
        });
        (reply["hasSeasons"], reply["headings"], reply["rows"]) = (
            found.HasSeasons,
            found.Headings.List(),
            found.Rows.List(row => row.List(Json.Of))
        );
        reply["lacking"] = runs.Where(run => !view.IsIn(run.Tables)).Select(run => run.Name).List();
        return reply;
    }

    private SavedResult Read(string analysis) =>
        Saved(workspace, analysis) ?? throw new RefusalException($"{Names.Quote(analysis)} has not been run.", 404);

    private ResultView Tables(string analysis)
    {
        SavedResult saved = Read(analysis);
        return new(saved.Tables, saved.Message);
    }
}
