using System.Text.Json.Nodes;
using Forage.Analyses.StateSpace;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The stock-recruit curves that are estimated inside a state-space fit.</summary>
internal static class StockRecruitSection
{
    public static IEnumerable<Block> Blocks(ResultView view) =>
        view.SpeciesIn(StockRecruitTable.Schema).Select(species => Figure(view, species));

    private static Chart Figure(ResultView view, string species)
    {
        ResultRow[] rows = view.Of(StockRecruitTable.Schema, species);
        string curve = rows[0].Text(StockRecruitTable.Curve);
        DisplayUnit numbers = DisplayUnit.OfThousands(rows.Numbers(StockRecruitTable.Recruits));
        DisplayUnit tonnes = DisplayUnit.OfTonnes(rows.Numbers(StockRecruitTable.Ssb));

        Point PointOf(ResultRow row)
        {
            double ssb = row[StockRecruitTable.Ssb] / tonnes.Divisor;
            double year = row[StockRecruitTable.Year];
            if (double.IsNaN(year))
            {
                return new Point(Panel: "", curve, ssb, row[StockRecruitTable.Median] / numbers.Divisor);
            }

            double recruits = row[StockRecruitTable.Recruits] / numbers.Divisor;
            return new Point(Panel: "", RecruitmentSection.ObservedSeries, ssb, recruits)
            {
                More = [new PointField("year", year)],
            };
        }

        JsonObject colour = Palette.Runs(view.Legend.ColourOf(species), [curve]);
        JsonObject layers = RecruitmentSection.LinesAndDots(
            colour,
            $"SSB ({tonnes.Name})",
            $"Recruits ({numbers.Name})"
        );
        return new Chart(
            $"{species}: recruits against spawners.",
            "Dots are the estimated recruits, at the SSB of the year of their birth. The line is the median of the "
                + "curve, which is fitted together with them.",
            VegaLite.Panels(rows.Select(PointOf), layers, columns: 1)
        );
    }
}
