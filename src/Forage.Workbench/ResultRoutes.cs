using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Data.Files;
using Forage.Projects.Saving;
using Forage.Reports;
using Forage.Reports.Sections;
using Forage.Reports.Views;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>Shows saved results, whether the workbench or the command line wrote them.</summary>
internal sealed class ResultRoutes(Workspace workspace)
{
    /// <summary>
    /// The report sections that hold what an analysis was run for. A result that has one opens there, and any other at
    /// the view that was last looked at.
    /// </summary>
    private static readonly string[] OpeningSections =
    [
        "Options",
        "Likelihood profile",
        "Forecast",
        "Trade-off",
        "Per recruit",
        "Retrospective",
        "Sensitivity",
        "Bootstrap",
        "Methods compared",
        "Estimates",
        "Relative F",
        "Production model",
    ];

    public byte[] Report(string analysis) =>
        SharedFile.ReadAllBytes(workspace.PathOf($"{ResultFolder.UsualParent}/{analysis}/{HtmlReport.FileName}"));

    /// <summary>How a run ended, and the views and report sections for which it has the tables.</summary>
    public JsonObject Contents(JsonObject request)
    {
        SavedResult saved = Read(request.Text("analysis"));
        var tables = new ResultView(saved.Tables, saved.Message);
        string[] sections =
        [
            .. ReportContents.OfTables.Where(section => section.Blocks(tables).Any()).Select(section => section.Title),
        ];
        return new JsonObject
        {
            ["converged"] = saved.Converged,
            ["message"] = saved.Message,
            ["warnings"] = saved.Warnings.ToJsonArray(),
            ["raisedChecks"] = ChecksSection.AnyIsRaised(tables) ? ChecksSection.Tally(tables) : null,
            ["checkFails"] = ChecksSection.AnyFails(tables),
            ["views"] = ViewsIn(tables),
            ["sections"] = sections.ToJsonArray(),
            ["openingSection"] = sections.FirstOrDefault(title => OpeningSections.Contains(title)),
        };
    }

    /// <summary>The charts, tables and text of one section of the report.</summary>
    public JsonArray Section(JsonObject request)
    {
        string title = request.Text("title");
        IEnumerable<Block> blocks = ReportContents
            .OfTables.Where(section => section.Title == title)
            .SelectMany(section => section.Blocks(TablesOf(request.Text("analysis"))));
        return blocks.ToJsonArray(Replies.OfBlock);
    }

    /// <summary>One view of the first analysis, with any others laid over it.</summary>
    public JsonObject View(JsonObject request)
    {
        IEnumerable<string> analyses = request.Texts("analyses").Distinct();
        (string Name, ResultView Tables)[] runs = [.. analyses.Select(name => (name, TablesOf(name)))];
        int id = (int?)request["view"] ?? -1;
        View? view = ViewCatalogue.All.ElementAtOrDefault(id);
        if (view is null || runs.Length == 0 || !view.IsIn(runs[0].Tables))
        {
            throw new RefusalException("This run has no such view.", StatusCodes.Status404NotFound);
        }

        Exploration exploration = Explorer.Explore(ReadViewRequest(view, request), runs);
        JsonObject reply = Replies.OfBlock(exploration.Chart);
        reply["selectors"] = exploration.Selectors.ToJsonArray(Describe);
        reply["hasSeasons"] = exploration.HasSeasons;
        reply["headings"] = exploration.Headings.ToJsonArray();
        reply["rows"] = exploration.Rows.ToJsonArray(row => row.ToJsonArray(Replies.OfCell));
        reply["lacking"] = runs.Where(run => !view.IsIn(run.Tables)).ToJsonArray(run => run.Name);
        return reply;
    }

    /// <summary>A view's id is its position in the catalogue.</summary>
    private static JsonArray ViewsIn(ResultView tables)
    {
        var views = new JsonArray();
        foreach ((int id, View view) in ViewCatalogue.All.Index())
        {
            if (view.IsIn(tables))
            {
                JsonNode entry = new JsonObject
                {
                    ["id"] = id,
                    ["family"] = view.Family,
                    ["title"] = view.Title,
                };
                views.Add(entry);
            }
        }

        return views;
    }

    private static ViewRequest ReadViewRequest(View view, JsonObject request)
    {
        Dictionary<string, string> choices = request
            .Members("choices")
            .ToDictionary(choice => choice.Key, choice => choice.Value?.ToString() ?? "");
        return new ViewRequest(view, choices, request.Flag("seasonal"), request.Text("form"), request.Text("scale"));
    }

    private static JsonObject Describe(Selector selector) =>
        new()
        {
            ["column"] = selector.Column,
            ["options"] = selector.Options.ToJsonArray(),
            ["value"] = selector.Value,
        };

    private SavedResult Read(string analysis) =>
        workspace.ResultOf(analysis)
        ?? throw new RefusalException($"{Names.Quote(analysis)} has not been run.", StatusCodes.Status404NotFound);

    private ResultView TablesOf(string analysis)
    {
        SavedResult saved = Read(analysis);
        return new ResultView(saved.Tables, saved.Message);
    }
}
