using System.Text.Json.Nodes;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>
/// The objective along a profile, by source of data, and what the profiled value does to the estimates.
/// </summary>
internal static class ProfileSection
{
    /// <summary>More lines than this would repeat their colours.</summary>
    private const int MostComponents = 7;

    /// <summary>In pixels.</summary>
    private const int ProfileHeight = 320;

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(ProfileSummaryTable.Schema))
        {
            yield break;
        }

        ResultRow summary = view[ProfileSummaryTable.Schema][0];
        yield return Rises(view[ProfileTable.Schema], summary, view.Legend);
        foreach (string species in view[ProfileTotalsTable.Schema].DistinctTexts(Column.Species))
        {
            yield return LastYear(view, species, summary);
        }

        yield return ByComponent(view[ProfileTable.Schema], view.Legend);
    }

    private static Phrase Profiled(ResultRow summary, SpeciesLegend legend) =>
        KeyWords.OfParameter(summary.Text(ProfileSummaryTable.Over), legend);

    private static string NameOf(string component, SpeciesLegend legend) =>
        KeyWords.OfComponent(component, legend).Title;

    private static JsonObject ProfiledAxis(ResultRow summary, SpeciesLegend legend)
    {
        Phrase over = Profiled(summary, legend);
        bool areFactors = summary.Text(ProfileSummaryTable.Scale) == ProfileSummaryTable.Factors;
        JsonObject axis = VegaLite.NumberAxis(areFactors ? $"Factor on {over.InSentence}" : over.Heading);
        axis["scale"]!["zero"] = false;
        return axis;
    }

    private static Chart Rises(ResultRow[] rows, ResultRow summary, SpeciesLegend legend)
    {
        // A single component is the total.
        var components = rows.ByText(ProfileTable.Component).Where(rises => rises.Key != ProfileTable.Total).ToArray();
        var largest = components.OrderByDescending(rises => rises.Numbers(ProfileTable.Rise).Max());
        string[] shown = components.Length == 1 ? [] : [.. largest.Take(MostComponents).Select(rises => rises.Key)];
        string[] names = [ProfileTable.Total, .. shown];
        Point[] points =
        [
            .. rows.Where(row => names.Contains(row.Text(ProfileTable.Component)))
                .Select(row => new Point(
                    "",
                    NameOf(row.Text(ProfileTable.Component), legend),
                    row[ProfileTable.At],
                    row[ProfileTable.Rise]
                )),
        ];

        JsonObject Marks(string mark) =>
            VegaLite.Marks(
                VegaLite.Json(mark),
                ProfiledAxis(summary, legend),
                VegaLite.ValueAxis("Rise in the objective"),
                Colours([.. names.Select(name => NameOf(name, legend))])
            );

        JsonObject layers = VegaLite.Layers([
            .. Guides(summary),
            VegaLite.AllBut(ProfileTable.Total, Marks("""{ "type": "line", "strokeWidth": 1.5 }""")),
            VegaLite.Only(ProfileTable.Total, Marks("""{ "type": "line", "strokeWidth": 3 }""")),
            VegaLite.Only(ProfileTable.Total, Marks("""{ "type": "circle", "size": 40, "opacity": 1 }""")),
        ]);
        layers["height"] = ProfileHeight;
        return new Chart(
            $"Profile over {Profiled(summary, legend).InSentence}.",
            Caption(summary, components.Length),
            VegaLite.Panels(points, layers, columns: 1)
        );
    }

    private static string Caption(ResultRow summary, int components)
    {
        List<string> sentences =
        [
            $"The objective is the {summary.Text(ProfileSummaryTable.Measure)}.",
            "Each line is drawn above its own least value.",
        ];
        if (components > MostComponents)
        {
            sentences.Add($"Of its {components} components, the {MostComponents} that change most are drawn.");
        }

        if (summary[ProfileSummaryTable.CriticalRise] >= 0)
        {
            sentences.Add("The 95% interval is where the total lies below the dashed line.");
        }

        if (!double.IsNaN(summary[ProfileSummaryTable.InFit]))
        {
            sentences.Add("The dotted line marks the value in the fit.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>The total is black, and the components have the usual colours of lines but for that.</summary>
    private static JsonObject Colours(string[] names)
    {
        JsonObject colours = Palette.Cycle(names);
        colours["scale"]!["range"] = VegaLite.Array([
            "#000000",
            "#0072b2",
            "#e69f00",
            "#009e73",
            "#cc79a7",
            "#56b4e9",
            "#d55e00",
            "#88929c",
        ]);
        colours["legend"] = VegaLite.Json("""{ "columns": 3 }""");
        return colours;
    }

    /// <summary>The rise that bounds the interval, and the value in the fit, as far as they are known.</summary>
    private static IEnumerable<JsonObject> Guides(ResultRow summary)
    {
        double criticalRise = summary[ProfileSummaryTable.CriticalRise];
        if (criticalRise >= 0)
        {
            yield return VegaLite.Guide("y", criticalRise, dash: "[6, 4]");
        }

        double inFit = summary[ProfileSummaryTable.InFit];
        if (!double.IsNaN(inFit))
        {
            yield return VegaLite.Guide("x", inFit, dash: "[2, 3]");
        }
    }

    private static Chart LastYear(ResultView view, string species, ResultRow summary)
    {
        ResultRow[] rows = view.Of(ProfileTotalsTable.Schema, species);
        IEnumerable<Point> points =
            from total in RetrospectiveSection.Totals(view, species)
            from row in rows
            select new Point(total.Title, "", row[ProfileTotalsTable.At], total.ValueIn(row));

        // The name of what is profiled is too long to stand under each of these small panels.
        JsonObject axis = ProfiledAxis(summary, view.Legend);
        axis["axis"]!["title"] = null;
        JsonObject line = VegaLite.Marks(
            new JsonObject { ["type"] = "line", ["color"] = view.Legend.ColourOf(species) },
            axis,
            VegaLite.ValueAxis(title: null)
        );
        return new Chart(
            $"{species}: the estimates of {Figures.Whole(rows[0][Column.Year])} along the profile.",
            $"They show how much the choice of a value matters. The horizontal axis is {axis["title"]}.",
            VegaLite.Panels(points, line, columns: 4, independent: "y")
        );
    }

    /// <summary>A row for each component, and a column for each point.</summary>
    private static TextTable ByComponent(ResultRow[] rows, SpeciesLegend legend)
    {
        string[] Row(IGrouping<string, ResultRow> component) =>
            [NameOf(component.Key, legend), .. component.Numbers(ProfileTable.Rise).Select(Figures.Rate)];

        string[] headings = ["Component", .. rows.DistinctNumbers(ProfileTable.At).Select(Figures.Amount)];
        return new TextTable("The rise of each component", headings, rows.ByText(ProfileTable.Component).Select(Row))
        {
            Folded = true,
        };
    }
}
