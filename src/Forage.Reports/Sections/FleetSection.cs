using System.Text.Json.Nodes;
using Forage.Analyses.Vpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The partial F and the catchability of the fleets that tune a VPA.</summary>
internal static class FleetSection
{
    /// <summary>Nothing for a stock without fleets.</summary>
    public static IEnumerable<Block> Blocks(ResultView view, string species)
    {
        ResultRow[] rows = view.Of(PartialFTable.Schema, species);
        if (rows.Length == 0)
        {
            yield break;
        }

        yield return new Chart(
            $"{species}: partial F of each fleet.",
            "F times the fleet's share of the catch at each age. Any catch outside the fleets is not shown.",
            ByAgeAndFleet(view, rows, row => row[PartialFTable.PartialF], "Partial F (per year)")
        );

        // Each fleet has its own unit of effort, so its catchability is shown relative to its mean.
        static (string, double) FleetAndAge(ResultRow row) => (row.Text(PartialFTable.Fleet), row[Column.Age]);
        ILookup<(string, double), double> logQ = rows.Where(row => row[PartialFTable.Q] > 0)
            .ToLookup(FleetAndAge, row => Math.Log(row[PartialFTable.Q]));
        double RelativeQ(ResultRow row) =>
            row[PartialFTable.Q] > 0 ? row[PartialFTable.Q] / Math.Exp(logQ[FleetAndAge(row)].Average()) : double.NaN;

        yield return new Chart(
            $"{species}: catchability of each fleet.",
            "Partial F per unit of effort, relative to its geometric mean. The tuning takes it to be constant, "
                + "so a trend casts doubt on the last year's F.",
            ByAgeAndFleet(view, rows, RelativeQ, "q ÷ mean q")
        );
    }

    /// <summary>A panel for each age, with a line for each fleet.</summary>
    private static JsonObject ByAgeAndFleet(
        ResultView view,
        ResultRow[] rows,
        Func<ResultRow, double> value,
        string axis
    )
    {
        string Panel(ResultRow row) => $"Age {view.AgeLabel(row.Text(Column.Species), row[Column.Age])}";
        Point PointOf(ResultRow row) => new(Panel(row), row.Text(PartialFTable.Fleet), row[Column.Year], value(row));

        Point[] points = [.. rows.OrderBy(row => row[Column.Age]).Select(PointOf)];
        JsonObject colour = Palette.Indices(IndexColours.Of(view), rows.DistinctTexts(PartialFTable.Fleet));
        JsonObject years = VegaLite.YearAxis();
        years["axis"]!["tickCount"] = 3;
        return VegaLite.Panels(points, VegaLite.DashedLines(years, VegaLite.ValueAxis(axis), colour), columns: 3);
    }
}
