using System.Text.Json.Nodes;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>A stock's recruits, biomass, SSB and mean F over the years, a panel for each.</summary>
internal static class TotalsChart
{
    /// <summary>Each total's column, its panel's title with the unit, and the divisor that gives that unit.</summary>
    public static (string Column, string Panel, double Divisor)[] Quantities(ResultView view, string species)
    {
        ResultRow stock = view.Of("stocks", species)[0];
        ResultRow[] own = [.. view.Of("summary", species), .. view.Of("historical_summary", species)];
        DisplayUnit numbers = DisplayUnit.OfThousands(own.Select(row => row["recruits"])),
            tonnes = DisplayUnit.OfTonnes(own.Select(row => row["biomass"]));
        return
        [
            ("recruits", $"Recruits, age {Figures.Whole(stock["first_age"])} ({numbers.Name})", numbers.Divisor),
            ("biomass", $"Biomass ({tonnes.Name})", tonnes.Divisor),
            ("ssb", $"SSB ({tonnes.Name})", tonnes.Divisor),
            (
                "mean_f",
                $"Mean F, ages {Figures.Whole(stock["mean_f_first_age"])}–{view.AgeLabel(species, stock["mean_f_last_age"])} (per year)",
                1
            ),
        ];
    }

    /// <summary>One line for each run, told apart by colour and dash.</summary>
    public static JsonObject Lines(
        ResultView view,
        string species,
        (string Series, ResultRow[] Rows)[] runs,
        int columns = 4
    )
    {
        Point[] points =
        [
            .. from quantity in Quantities(view, species)
            from run in runs
            from row in run.Rows
            select new Point(quantity.Panel, run.Series, row["year"], row[quantity.Column] / quantity.Divisor),
        ];
        return VegaLite.Panels(
            points,
            VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis(null), [.. runs.Select(run => run.Series)]),
            columns,
            "y"
        );
    }
}
