using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>A stock's recruits, biomass, SSB and mean F over the years, a panel for each.</summary>
internal static class TotalsChart
{
    /// <summary>The four totals, in units that suit the size of the stock.</summary>
    public static TitledColumn[] Quantities(ResultView view, string species)
    {
        ResultRow[] years = [.. view.Of(SummaryTable.Schema, species), .. view.Of(HistoricalTables.Summary, species)];
        DisplayUnit numbers = DisplayUnit.OfThousands(years.Numbers(Indicator.Recruits.Column));
        DisplayUnit tonnes = DisplayUnit.OfTonnes(years.Numbers(Indicator.Biomass.Column));

        ResultRow stock = view.Stock(species);
        string recruitAge = Figures.Whole(stock[StocksTable.FirstAge]);
        string firstFishedAge = Figures.Whole(stock[StocksTable.MeanFFirstAge]);
        string lastFishedAge = view.AgeLabel(species, stock[StocksTable.MeanFLastAge]);
        bool hasOneAge = stock[StocksTable.MeanFFirstAge] == stock[StocksTable.MeanFLastAge];
        string fishedAges = hasOneAge ? $"age {lastFishedAge}" : $"ages {firstFishedAge}–{lastFishedAge}";
        return
        [
            new TitledColumn(
                Indicator.Recruits.Column,
                $"Recruits, age {recruitAge} ({numbers.Name})",
                numbers.Divisor
            ),
            new TitledColumn(Indicator.Biomass.Column, $"Biomass ({tonnes.Name})", tonnes.Divisor),
            new TitledColumn(Indicator.Ssb.Column, $"SSB ({tonnes.Name})", tonnes.Divisor),
            new TitledColumn(Indicator.MeanF.Column, $"Mean F, {fishedAges} (per year)"),
        ];
    }

    /// <summary>One line for each run, told apart by colour and dash.</summary>
    public static JsonObject Lines(ResultView view, string species, RunTotals[] runs, int columns = 4)
    {
        IEnumerable<Point> points =
            from quantity in Quantities(view, species)
            from run in runs
            from row in run.Years
            select new Point(quantity.Title, run.Name, row[Column.Year], quantity.ValueIn(row));
        JsonObject colour = Palette.Runs(view.Legend.ColourOf(species), runs.Select(run => run.Name));
        JsonObject lines = VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis(title: null), colour);
        return VegaLite.Panels(points, lines, columns, independent: "y");
    }
}

/// <summary>A run's name in the legend, and its row of one stock's totals for each year.</summary>
internal sealed record RunTotals(string Name, ResultRow[] Years);
