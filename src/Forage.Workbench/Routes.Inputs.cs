using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Reports;
using Forage.Workbench.Inputs;

namespace Forage.Workbench;

/// <summary>The routes that draw a draft's inputs. They run no model, so they work while it has errors.</summary>
internal sealed partial class Routes
{
    partial void MapInputs()
    {
        MapJson("plots", (request, _) => PlotsOfTable(request));
        MapJson("coverage", (request, _) => CoverageOfData(request));
    }

    /// <summary>The plots of the table at a path, and whether a table of its kind has any.</summary>
    private JsonObject PlotsOfTable(JsonObject request)
    {
        ProjectSettings? project = workspace.ReadDraft(request, new ProblemList());
        InputSource[] sources = project is null ? [] : InputSources.OfTable(project, request.Texts("path"));
        List<Chart> plots = InputPlots.Of(sources);
        return new JsonObject
        {
            ["isPlottable"] = sources.Any(source => source.Key?.Dimensions.Length > 0),
            ["plots"] = plots.ToJsonArray(plot => Replies.OfBlock(plot)),
        };
    }

    /// <summary>The years of the data under a path; null if none are by year.</summary>
    private JsonObject? CoverageOfData(JsonObject request)
    {
        ProjectSettings? project = workspace.ReadDraft(request, new ProblemList());
        CoverageRow[] rows = project is null ? [] : Coverage.Of(project, request.Texts("path"));
        return CoverageChart.Of(rows) is { } chart ? Replies.OfBlock(chart) : null;
    }
}
