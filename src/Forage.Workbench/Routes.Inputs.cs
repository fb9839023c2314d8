using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Reports;
using Forage.Workbench.Inputs;

namespace Forage.Workbench;

/// <summary>The routes that draw a draft's inputs. They run no model, so they work while it has errors.</summary>
internal sealed partial class Routes
{
    private void MapInputs()
    {
        MapJson("plots", (request, _) => PlotsOfTable(request));
        MapJson("coverage", (request, _) => CoverageOfData(request));
    }

    /// <summary>What the exports of a table's plots say that they are of, as pairs of a label and a value.</summary>
    private static JsonArray About(InputSource source)
    {
        string[] titles = source.IsColumnOfGroup ? source.Titles[..^1] : source.Titles;
        var input = new JsonArray("Input", string.Join(", ", titles));
        string? species = source.Path.Names.Skip(1).FirstOrDefault(source.Legend.Has);
        return species is null
            ? new JsonArray(input)
            : new JsonArray(new JsonArray("Species", source.Legend.NameOf(species)), input);
    }

    /// <summary>A chart's axis needs ages as numbers, but in its exported rows the plus group has its mark.</summary>
    private static JsonObject ReplyOf(Chart plot, int? plusAge)
    {
        JsonObject reply = Replies.OfBlock(plot);
        JsonNode data = reply["data"]!;
        int ageColumn = Array.IndexOf(data.Texts("headings"), "Age");
        if (plusAge is null || ageColumn < 0)
        {
            return reply;
        }

        foreach (JsonArray row in data.Rows().Where(row => row[ageColumn]?.ToString() == $"{plusAge}"))
        {
            row[ageColumn] = $"{plusAge}+";
        }

        return reply;
    }

    /// <summary>The plots of the table at a path, and whether a table of its kind has any.</summary>
    private JsonObject PlotsOfTable(JsonObject request)
    {
        ProjectSettings? project = workspace.ReadDraft(request, new ProblemList());
        InputSource[] sources = project is null ? [] : InputSources.OfTable(project, request.Texts("path"));
        List<Chart> plots = InputPlots.Of(sources);
        int? plusAge = sources.FirstOrDefault()?.Read()?.PlusAge;
        return new JsonObject
        {
            ["isPlottable"] = sources.Any(source => source.Key?.Dimensions.Length > 0),
            ["about"] = sources.Length > 0 ? About(sources[0]) : [],
            ["plots"] = plots.ToJsonArray(plot => ReplyOf(plot, plusAge)),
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
