using System.Text.Json.Nodes;
using Forage.Analyses.Production;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>What follows from harvest and indices without a fit.</summary>
internal static class RelativeFSection
{
    private static readonly Column[] IndexLines =
    [
        StandardisedIndicesTable.Standardised,
        StandardisedIndicesTable.Combined,
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(RelativeFTable.Schema))
        {
            yield break;
        }

        yield return History(view);

        ResultRow[] biomassIndices = view[StandardisedIndicesTable.Schema];
        if (HasSeveralIndices(biomassIndices))
        {
            yield return StandardisedIndices(view, "The biomass indices on one scale.", biomassIndices);
        }

        ResultRow[] juvenileIndices = view[StandardisedIndicesTable.JuvenileSchema];
        if (HasSeveralIndices(juvenileIndices))
        {
            yield return StandardisedIndices(view, "The indices of age 0 on one scale.", juvenileIndices);
        }

        if (view.HasRows(JuvenileMortalityTable.Schema))
        {
            yield return JuvenileMortality(view);
        }

        if (view.HasRows(StockDensityTable.Schema))
        {
            yield return StockDensity(view[StockDensityTable.Schema], view.Legend);
        }
    }

    private static Chart History(ResultView view)
    {
        TitledColumn[] panels =
        [
            new TitledColumn(RelativeFTable.Harvest, "Harvest"),
            new TitledColumn(RelativeFTable.Index, "Combined index"),
            new TitledColumn(RelativeFTable.F, "F"),
            new TitledColumn(RelativeFTable.Biomass, "Mean biomass"),
            new TitledColumn(RelativeFTable.SurplusProduction, "Surplus production"),
            new TitledColumn(RelativeFTable.M, "M = Z − F"),
        ];
        return new Chart(
            "Relative F and what follows from it.",
            "The level of F and biomass rests wholly on the F given for the converged years.",
            SeriesChart.Panels(view, RelativeFTable.Schema, panels)
        );
    }

    private static bool HasSeveralIndices(ResultRow[] rows) =>
        rows.DistinctTexts(StandardisedIndicesTable.Index).Length > 1;

    private static Chart StandardisedIndices(ResultView view, string title, ResultRow[] rows)
    {
        IEnumerable<Point> points =
            from row in rows
            from line in IndexLines
            select new Point(
                row.Text(StandardisedIndicesTable.Index),
                Words.Quantity(line),
                row[Column.Year],
                row[line]
            );
        string colour = view.Legend.ColourOf(rows[0].Text(Column.Species));
        JsonObject legend = Palette.Runs(colour, IndexLines.Select(Words.Quantity));
        JsonObject lines = VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis("Index"), legend);
        lines["height"] = 110;
        return new Chart(title, "Each is drawn against the mean of all.", VegaLite.Panels(points, lines, columns: 3));
    }

    private static Chart JuvenileMortality(ResultView view)
    {
        TitledColumn[] panels =
        [
            new TitledColumn(JuvenileMortalityTable.JuvenileIndex, "Index at age 0"),
            new TitledColumn(JuvenileMortalityTable.Age1Index, "Index at age 1"),
            new TitledColumn(JuvenileMortalityTable.Z0, "Mortality between them"),
        ];
        return new Chart(
            "Juvenile mortality, by year class.",
            "Its level depends on the two catchabilities: read only its changes.",
            SeriesChart.Panels(view, JuvenileMortalityTable.Schema, panels)
        );
    }

    /// <summary>The bands are PSD + z · SE for a standard normal deviate z, kept between 0 and 1.</summary>
    private static Chart StockDensity(ResultRow[] years, SpeciesLegend legend)
    {
        List<Point> points = [];
        foreach (ResultRow row in years)
        {
            double density = row[StockDensityTable.Psd];
            double standardError = row[StockDensityTable.StandardError];
            var estimate = new Point(Panel: "", Series: "", row[Column.Year], density);
            points.Add(FanChart.Around(estimate, z => Math.Clamp(density + (z * standardError), 0, 1)));
        }

        return new Chart(
            "Proportional stock density.",
            "The bands are binomial 50% and 90% intervals.",
            FanChart.Fans(legend.ColourOf(years[0].Text(Column.Species)), points, "Share of quality length", columns: 1)
        );
    }
}
