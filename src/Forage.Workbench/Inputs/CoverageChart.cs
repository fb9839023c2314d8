using System.Text.Json.Nodes;
using Forage.Models;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench.Inputs;

/// <summary>
/// Draws which data exist in which years. Each state has a thickness of its own, as well as a colour.
/// </summary>
internal static class CoverageChart
{
    private const int RowHeight = 17;
    private const int Width = 620;

    /// <summary>The part of a year's width that its bar covers, so that years can be counted.</summary>
    private const double BarWidth = 0.88;

    private static readonly State Complete = new("Complete", "#0072b2", Thickness: 12);
    private static readonly State Partial = new("Some cells empty", "#b36b00", Thickness: 6);
    private static readonly State Timeless = new("Given for all years", "#6b7682", Thickness: 2);

    /// <summary>Null if nothing is given by year.</summary>
    public static Chart? Of(CoverageRow[] rows)
    {
        int[] years = [.. rows.SelectMany(row => row.Years).Select(count => count.Year)];
        if (years.Length == 0)
        {
            return null;
        }

        var span = new InclusiveRange(years.Min(), years.Max());
        JsonObject[] bars = [.. rows.SelectMany(row => BarsOf(row, span))];
        JsonObject spec = VegaLite.Json(
            """
            {
              "mark": { "type": "rule" },
              "config": {
                "font": "system-ui, Segoe UI, Helvetica, Arial, sans-serif",
                "view": { "stroke": null },
                "axis": { "labelFontSize": 12, "gridColor": "#e8ecef", "domain": false },
                "legend": {
                  "orient": "top",
                  "offset": 4,
                  "labelFontSize": 12,
                  "symbolType": "stroke",
                  "symbolSize": 300
                }
              }
            }
            """
        );
        spec["data"] = new JsonObject { ["values"] = new JsonArray(bars) };
        spec["width"] = Width;
        spec["height"] = RowHeight * rows.Length;
        spec["encoding"] = Encoding(rows, span);
        return new Chart("Data by year", CaptionOf(rows, span), spec);
    }

    private static string CaptionOf(CoverageRow[] rows, InclusiveRange span)
    {
        string caption = $"The years from {span.First} to {span.Last} in which each table has numbers.";
        string[] empty = [.. rows.Where(row => row is { Years: [], HoldsForAllYears: false }).Select(row => row.Label)];
        return empty.Length == 0 ? caption : $"{caption} Nothing can be read yet for {Prose.Some(empty)}.";
    }

    private static IEnumerable<JsonObject> BarsOf(CoverageRow row, InclusiveRange span)
    {
        if (row.HoldsForAllYears)
        {
            yield return Bar(row, span, Timeless, "Not by year");
        }

        foreach ((int year, int filled, int cells) in row.Years)
        {
            bool isComplete = filled == cells;
            string detail = isComplete ? Prose.Count(filled, "value") : $"{filled} of {cells} values";
            yield return Bar(row, new InclusiveRange(year, year), isComplete ? Complete : Partial, detail);
        }
    }

    private static JsonObject Bar(CoverageRow row, InclusiveRange years, State state, string detail) =>
        new()
        {
            ["data"] = row.Label,
            ["years"] = years.ToString(),
            ["from"] = years.First - (BarWidth / 2),
            ["to"] = years.Last + (BarWidth / 2),
            ["state"] = state.Name,
            ["detail"] = detail,
        };

    private static JsonObject Encoding(CoverageRow[] rows, InclusiveRange span)
    {
        JsonObject encoding = VegaLite.Json(
            """
            {
              "x": {
                "field": "from",
                "type": "quantitative",
                "title": null,
                "scale": { "zero": false, "nice": false },
                "axis": { "format": "d", "tickMinStep": 1, "orient": "top", "grid": true }
              },
              "x2": { "field": "to" },
              "y": {
                "field": "data",
                "type": "nominal",
                "title": null,
                "scale": {},
                "axis": { "labelLimit": 320, "ticks": false, "labelPadding": 8 }
              },
              "tooltip": [
                { "field": "data", "title": "Data" },
                { "field": "years", "title": "Year" },
                { "field": "detail", "title": "Has" }
              ]
            }
            """
        );
        encoding["x"]!["scale"]!["domain"] = new JsonArray(span.First - 0.5, span.Last + 0.5);
        encoding["y"]!["scale"]!["domain"] = VegaLite.Array(rows.Select(row => row.Label));
        encoding["color"] = ByState(state => state.Colour);
        encoding["strokeWidth"] = ByState(state => state.Thickness);
        return encoding;
    }

    private static JsonObject ByState(Func<State, JsonNode> look)
    {
        State[] states = [Complete, Partial, Timeless];
        return new JsonObject
        {
            ["field"] = "state",
            ["type"] = "nominal",
            ["title"] = null,
            ["scale"] = new JsonObject
            {
                ["type"] = "ordinal",
                ["domain"] = VegaLite.Array(states.Select(state => state.Name)),
                ["range"] = new JsonArray([.. states.Select(look)]),
            },
        };
    }

    private sealed record State(string Name, string Colour, int Thickness);
}
