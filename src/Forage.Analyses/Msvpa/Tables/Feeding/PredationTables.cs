using Forage.Data.Results;

namespace Forage.Analyses.Msvpa;

/// <summary><c>predation.csv</c> and <c>m2_by_predator.csv</c>: what each whole predator does to each prey.</summary>
internal static class PredationTables
{
    public static readonly Column Eaten = FeedingColumns.Eaten;
    public static readonly Column M2 = new("m2", "per year", "The sum over seasons of eaten ÷ biomass.");
    public static readonly Column SeasonalM2 = M2 with { Unit = "per season" };

    public static readonly FeedingSchemas Predation = FeedingSchemas.Declare(
        "predation",
        "What each predator eats of each prey",
        labels: [Column.Predator, Column.Prey],
        values: [Eaten]
    );

    public static readonly FeedingSchemas M2ByPredator = FeedingSchemas.Declare(
        "m2_by_predator",
        "Each predator's part of M2",
        labels: [Column.Predator, Column.Prey, Column.Age],
        values: [M2],
        seasonalValues: [SeasonalM2]
    );

    public static ResultTable[] Of(FeedingBreakdown web, TimeStep step, FeedingPeriod[] periods) =>
        [
            web.Table(Predation.By(step), periods, PredationRows(web, periods)),
            web.Table(M2ByPredator.By(step), periods, MortalityRows(web, periods)),
        ];

    private static IEnumerable<Cell[]> PredationRows(FeedingBreakdown web, FeedingPeriod[] periods)
    {
        foreach (PredatorAndPrey pair in web.Pairs)
        {
            foreach (FeedingPeriod period in periods)
            {
                double eaten = pair.Links.Sum(link => period.Eaten(link.Class.Index, link.Link));
                yield return [pair.Predator, pair.Prey.Name, .. period.Labels, eaten];
            }
        }
    }

    private static IEnumerable<Cell[]> MortalityRows(FeedingBreakdown web, FeedingPeriod[] periods)
    {
        foreach (PredatorAndPrey pair in web.Pairs)
        {
            if (pair.Prey.Stock is null)
            {
                continue;
            }

            double[][] m2ByPeriod = Array.ConvertAll(periods, period => period.Mortality(pair));
            int firstAge = pair.Prey.Stock.Ages.First;
            for (int cell = 0; cell < pair.Prey.Cells; cell++)
            {
                for (int i = 0; i < periods.Length; i++)
                {
                    yield return
                    [
                        pair.Predator,
                        pair.Prey.Name,
                        firstAge + cell,
                        .. periods[i].Labels,
                        m2ByPeriod[i][cell],
                    ];
                }
            }
        }
    }
}
