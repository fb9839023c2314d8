using Forage.Data.Results;
using Forage.Models.Feeding;

namespace Forage.Analyses.Msvpa;

/// <summary><c>consumption.csv</c> and its breakdowns: the tonnes that predators eat.</summary>
internal static class ConsumptionTables
{
    public static readonly Column PreyAge = FeedingColumns.PreyAge;
    public static readonly Column Eaten = FeedingColumns.Eaten;
    public static readonly Column Biomass = new("biomass", "t", "The predators' biomass: the mean of the seasons.");

    public static readonly FeedingSchemas Total = FeedingSchemas.Declare(
        "consumption",
        "All that each predator eats",
        labels: [Column.Predator],
        values: [Eaten, Biomass]
    );

    public static readonly FeedingSchemas ByClass = FeedingSchemas.Declare(
        "consumption_by_class",
        "All that each predator class eats",
        labels: [Column.Predator, Column.Class],
        values: [Eaten, Biomass]
    );

    public static readonly FeedingSchemas ByPrey = FeedingSchemas.Declare(
        "consumption_by_prey",
        "What each predator class eats of each prey",
        labels: [Column.Predator, Column.Class, Column.Prey],
        values: [Eaten]
    );

    public static readonly FeedingSchemas ByPreyAge = FeedingSchemas.Declare(
        "consumption_by_prey_age",
        "What each predator class eats of each age of a stock",
        labels: [Column.Predator, Column.Class, Column.Prey, PreyAge],
        values: [Eaten]
    );

    public static ResultTable[] Of(FeedingBreakdown web, TimeStep step, FeedingPeriod[] periods) =>
        [
            web.Table(Total.By(step), periods, TotalRows(web, periods)),
            web.Table(ByClass.By(step), periods, ClassRows(web, periods)),
            web.Table(ByPrey.By(step), periods, PreyRows(web, periods)),
            web.Table(ByPreyAge.By(step), periods, PreyAgeRows(web, periods)),
        ];

    private static IEnumerable<Cell[]> TotalRows(FeedingBreakdown web, FeedingPeriod[] periods)
    {
        foreach (FeedingPredator predator in web.Predators)
        {
            foreach (FeedingPeriod period in periods)
            {
                double eaten = predator.Classes.Sum(predatorClass => period.Consumption(predatorClass.Index));
                double biomass = predator.Classes.Sum(predatorClass => period.MeanPredatorBiomass(predatorClass.Index));
                yield return [predator.Name, .. period.Labels, eaten, biomass];
            }
        }
    }

    private static IEnumerable<Cell[]> ClassRows(FeedingBreakdown web, FeedingPeriod[] periods)
    {
        foreach (FeedingClass predatorClass in web.Classes)
        {
            foreach (FeedingPeriod period in periods)
            {
                double eaten = period.Consumption(predatorClass.Index);
                double biomass = period.MeanPredatorBiomass(predatorClass.Index);
                yield return predatorClass.Row(prey: [], period, eaten, biomass);
            }
        }
    }

    private static IEnumerable<Cell[]> PreyRows(FeedingBreakdown web, FeedingPeriod[] periods)
    {
        foreach ((FeedingClass predatorClass, FoodLink link) in web.Links)
        {
            foreach (FeedingPeriod period in periods)
            {
                double eaten = period.Eaten(predatorClass.Index, link);
                yield return predatorClass.Row([link.Prey.Name], period, eaten);
            }
        }
    }

    private static IEnumerable<Cell[]> PreyAgeRows(FeedingBreakdown web, FeedingPeriod[] periods)
    {
        foreach ((FeedingClass predatorClass, FoodLink link) in web.Links)
        {
            if (link.Prey.Stock is null)
            {
                continue;
            }

            int firstAge = link.Prey.Stock.Ages.First;
            for (int cell = 0; cell < link.Prey.Cells; cell++)
            {
                foreach (FeedingPeriod period in periods)
                {
                    double eaten = period.Eaten(predatorClass.Index, link, cell);
                    yield return predatorClass.Row([link.Prey.Name, firstAge + cell], period, eaten);
                }
            }
        }
    }
}
