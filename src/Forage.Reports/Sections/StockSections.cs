using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Population size and fishing mortality.</summary>
internal static class StockSections
{
    private const string Multispecies = "Multispecies (M = M1 + M2)";
    private const string SingleSpecies = "Single-species (M = M1)";
    private const string WithWholeM = "Single-species (whole M)";
    private const string WithStartingM2 = "Single-species (M = M1 + starting M2)";

    /// <summary>Each stock's totals, unless a forecast or a fit's estimates show them already.</summary>
    public static IEnumerable<Block> Trends(ResultView view)
    {
        if (view.HasRows(HistoricalTables.Summary) || view.HasRows(EstimatesTable.Schema))
        {
            return [];
        }

        return view.Species.SelectMany(species =>
            KobeFigures.OfAssessment(view, species).Prepend(Trend(view, species))
        );
    }

    /// <summary>Each stock's totals by year, and its numbers and F by year and age.</summary>
    public static IEnumerable<Block> Tables(ResultView view)
    {
        if (!view.HasRows(SummaryTable.Schema))
        {
            yield break;
        }

        foreach (string species in view.Species)
        {
            yield return Summary(view, species);

            string numbersTitle = $"{species}: numbers at age on 1 January (thousands)";
            yield return view.ByYearAndAge(numbersTitle, species, PopulationTable.N, Figures.Amount);
            yield return view.ByYearAndAge($"{species}: F at age (per year)", species, PopulationTable.F, Figures.Rate);
        }
    }

    private static TextTable Summary(ResultView view, string species)
    {
        static string[] Row(ResultRow year) => [Figures.Whole(year[Column.Year]), .. TotalsText.Cells(year)];

        IEnumerable<string[]> rows = view.Of(SummaryTable.Schema, species).Select(Row);
        return new TextTable($"{species}: summary", ["Year", .. TotalsText.Headings], rows) { Folded = true };
    }

    private static Chart Trend(ResultView view, string species)
    {
        ResultRow stock = view.Stock(species);
        string caption =
            $"Recruits and biomass are on 1 January. SSB counts {Spawners(stock)}. Mean F is {Weighting(stock)}.";

        ResultRow[] totals = view.Of(SummaryTable.Schema, species);
        ResultRow[] withoutPredation = view.Of(SingleSpeciesTables.Summary, species);
        bool hasM2 = view.Of(PopulationTable.Schema, species).Any(row => row[PopulationTable.M2] > 0);
        RunTotals[] runs = [new RunTotals(hasM2 && view.IsVpa ? WithStartingM2 : SingleSpecies, totals)];
        if (withoutPredation.Length > 0)
        {
            string alone = HasWholeM(view, species) ? WithWholeM : SingleSpecies;
            runs = [new RunTotals(Multispecies, totals), new RunTotals(alone, withoutPredation)];
            if (!hasM2)
            {
                caption += " Nothing in this run eats it, so the two results are the same.";
            }
        }

        return new Chart(
            $"{species}: recruits, biomass, SSB and mean F.",
            caption,
            TotalsChart.Lines(view, species, runs)
        );
    }

    /// <summary>Whether the single-species run beside an MSVPA has another M than the M1 of that.</summary>
    private static bool HasWholeM(ResultView view, string species)
    {
        IEnumerable<double> M1In(TableSchema table) => view.Of(table, species).Select(row => row[PopulationTable.M1]);

        IEnumerable<double> alone = M1In(SingleSpeciesTables.Population);
        return alone.Zip(M1In(PopulationTable.Schema)).Any(pair => pair.First != pair.Second);
    }

    private static string Spawners(ResultRow stock)
    {
        double fraction = stock[StocksTable.FemaleFraction];
        return fraction == 1 ? "both sexes" : $"{Figures.Whole(100 * fraction)}% of the mature fish (the females)";
    }

    private static string Weighting(ResultRow stock) =>
        stock.Text(StocksTable.MeanFWeighting) switch
        {
            "none" => "a plain mean",
            "catch" => "weighted by catch in numbers",
            _ => "weighted by numbers",
        };
}
