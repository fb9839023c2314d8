using System.Text.Json.Nodes;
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
    private readonly SavedRuns savedRuns = new(workspace);

    public byte[] Report(string analysis) =>
        SharedFile.ReadAllBytes(workspace.PathOf($"{ResultFolder.UsualParent}/{analysis}/{HtmlReport.FileName}"));

    /// <summary>How a run ended, and the views and report sections for which it has the tables.</summary>
    public JsonObject Contents(JsonObject request)
    {
        string analysis = request.Text("analysis");
        SavedResult saved = savedRuns.Read(analysis);
        ResultView tables = savedRuns.TablesOf(analysis);
        string[] sections =
        [
            .. ReportContents.OfTables.Where(section => section.Blocks(tables).Any()).Select(section => section.Title),
        ];
        string? answerSection = Answers.Of(tables)?.Section;
        return new JsonObject
        {
            ["converged"] = saved.Converged,
            ["message"] = saved.Message,
            ["warnings"] = saved.Warnings.ToJsonArray(warning => MessageWords.Of(warning, tables.Legend)),
            ["raisedChecks"] = ChecksSection.AnyIsRaised(tables) ? ChecksSection.TallyInWords(tables) : null,
            ["checkFails"] = ChecksSection.AnyFails(tables),
            ["views"] = ViewsIn(tables),
            ["sections"] = sections.ToJsonArray(),
            ["openingSection"] = sections.FirstOrDefault(title => title == answerSection),
        };
    }

    /// <summary>The charts, tables and text of one section of the report.</summary>
    public JsonArray Section(JsonObject request)
    {
        string title = request.Text("title");
        NamedRun run = savedRuns.Of([request.Text("analysis")])[0];
        IEnumerable<Block> blocks = ReportContents
            .OfTables.Where(section => section.Title == title)
            .SelectMany(section => section.Blocks(run.Tables));
        return blocks.ToJsonArray(block => Replies.OfBlock(block, run));
    }

    /// <summary>One view of the first analysis, with any others laid over it.</summary>
    public JsonObject View(JsonObject request)
    {
        NamedRun[] runs = savedRuns.Of(request.Texts("analyses"));
        int id = (int?)request["view"] ?? -1;
        View? view = ViewCatalogue.All.ElementAtOrDefault(id);
        if (view is null || runs.Length == 0 || !view.IsIn(runs[0].Tables))
        {
            throw new RefusalException("This run has no such view.", StatusCodes.Status404NotFound);
        }

        Exploration exploration = Explorer.Explore(ReadViewRequest(view, request), runs);
        JsonObject reply = Replies.OfChart(exploration.Chart, exploration.Data);
        reply["selectors"] = exploration.Selectors.ToJsonArray(Describe);
        reply["hasSeasons"] = exploration.HasSeasons;
        reply["headings"] = exploration.Headings.ToJsonArray();
        reply["rows"] = Replies.OfRows(exploration.Rows);
        reply["lacking"] = runs.Where(run => !view.IsIn(run.Tables)).ToJsonArray(run => run.Name);
        reply["empty"] = runs.Where(run => view.IsIn(run.Tables) && !exploration.DrawnRuns.Contains(run.Name))
            .ToJsonArray(run => run.Name);
        reply["form"] = exploration.Form;
        reply["about"] = Replies.About(runs, [.. exploration.Selectors.Select(Subject)]);
        return reply;
    }

    private static (string Label, string Value) Subject(Selector selector) =>
        (selector.Title, selector.ChosenLabel ?? "");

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
            ["title"] = selector.Title,
            ["labels"] = selector.Labels.ToJsonArray(),
            ["options"] = selector.Options.ToJsonArray(),
            ["value"] = selector.Value,
        };
}
