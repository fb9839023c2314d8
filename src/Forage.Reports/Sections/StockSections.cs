using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Population size and fishing mortality.</summary>
internal static class StockSections
{
    private const string Multispecies = "Multispecies (M = M1 + M2)",
        SingleSpecies = "Single-species (M = M1)";

    public static IEnumerable<Block> Trends(ResultView view) =>
        view
            .Species.Where(_ => view["historical_summary"].Length + view["estimates"].Length == 0)
            .Select(species => Trend(view, species));

    public static IEnumerable<Block> Tables(ResultView view) =>
        view
            .Species.Where(_ => view["summary"].Length > 0)
            .SelectMany(species =>
                (Block[])
                    [
                        new TextTable(
                            $"{species}: summary",
                            ["Year", "Recruits (1000)", "Biomass (t)", "SSB (t)", "Mean F"],
                            view.Of("summary", species)
                                .Select(row => Headline.Totals(row).Prepend(Figures.Whole(row["year"])))
                        )
                        {
                            Folded = true,
                        },
                        view.ByYearAndAge($"{species}: numbers at age on 1 January (thousands)", species, row =>
                            Figures.Amount(row["n"])
                        ),
                        view.ByYearAndAge($"{species}: F at age (per year)", species, row => Figures.Rate(row["f"])),
                    ]
            );

    private static Chart Trend(ResultView view, string species)
    {
        ResultRow stock = view.Of("stocks", species)[0];
        ResultRow[] own = view.Of("summary", species),
            alone = view.Of("single_species_summary", species);
        (string Series, ResultRow[] Rows)[] runs =
            alone.Length == 0 ? [(SingleSpecies, own)] : [(Multispecies, own), (SingleSpecies, alone)];
        string weighting = stock.Text("mean_f_weighting") switch
        {
            "none" => "a plain mean",
            "catch" => "weighted by catch in numbers",
            _ => "weighted by numbers",
        };
        string spawners =
            stock["female_fraction"] == 1
                ? "both sexes"
                : $"{Figures.Whole(100 * stock["female_fraction"])}% of the mature fish (the females)";
        string same =
            alone.Length > 0 && Array.TrueForAll(view.Of("population", species), row => row["m2"] == 0)
                ? " Nothing in this run eats it, so the two results are the same."
                : "";
        return new(
            $"{species}.",
            $"Recruits and biomass are on 1 January. SSB counts {spawners}. Mean F is {weighting}.{same}",
            TotalsChart.Lines(view, species, runs)
        );
    }
}
