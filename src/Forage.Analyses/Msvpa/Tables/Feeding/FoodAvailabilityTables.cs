using Forage.Data.Results;
using Forage.Models.Feeding;

namespace Forage.Analyses.Msvpa;

/// <summary><c>food_availability.csv</c> and its breakdowns: the suitable biomass of each predator class.</summary>
internal static class FoodAvailabilityTables
{
    public static readonly Column PreyAge = FeedingColumns.PreyAge;
    public static readonly Column SuitableBiomass = new(
        "suitable_biomass",
        "t",
        "Biomass × suitability; for a year, the mean of its seasons."
    );
    public static readonly Column Relative = new(
        "relative",
        "",
        "Suitable biomass ÷ the class's mean total over the historical years."
    );
    public static readonly Column PerCapita = new(
        "per_capita",
        "",
        "Suitable biomass per predator biomass, ÷ its mean over the years."
    );
    public static readonly Column StomachContent = new(
        "stomach_content",
        "fraction of body weight",
        "Gut fullness after the correction for food availability."
    );

    public static readonly FeedingSchemas Total = FeedingSchemas.Declare(
        "food_availability",
        "The food available to each predator class",
        labels: [Column.Predator, Column.Class],
        values: [SuitableBiomass, Relative, PerCapita, StomachContent]
    );

    public static readonly FeedingSchemas ByPrey = FeedingSchemas.Declare(
        "food_availability_by_prey",
        "Each prey's part of the food available",
        labels: [Column.Predator, Column.Class, Column.Prey],
        values: [SuitableBiomass, Relative]
    );

    public static readonly FeedingSchemas ByPreyAge = FeedingSchemas.Declare(
        "food_availability_by_prey_age",
        "Each prey age's part of the food available",
        labels: [Column.Predator, Column.Class, Column.Prey, PreyAge],
        values: [SuitableBiomass, Relative]
    );

    public static ResultTable[] Of(FeedingBreakdown web, TimeStep step, FeedingPeriod[] periods) =>
        [
            web.Table(Total.By(step), periods, TotalRows(web, periods)),
            web.Table(ByPrey.By(step), periods, PreyRows(web, periods)),
            web.Table(ByPreyAge.By(step), periods, PreyAgeRows(web, periods)),
        ];

    private static IEnumerable<Cell[]> TotalRows(FeedingBreakdown web, FeedingPeriod[] periods)
    {
        foreach (FeedingClass predatorClass in web.Classes)
        {
            int index = predatorClass.Index;
            Dictionary<int, double> meanPerCapita = MeanFoodPerCapita(index, periods);
            foreach (FeedingPeriod period in periods)
            {
                double food = period.MeanSuitableBiomass(index);
                double relative = food / predatorClass.UsualFood(period);
                double perCapita = period.FoodPerCapita(index) / meanPerCapita[period.Seasons[0]];
                double stomachContent = period.MeanStomachContent(index, predatorClass.Class.Habits);
                yield return predatorClass.Row(prey: [], period, food, relative, perCapita, stomachContent);
            }
        }
    }

    /// <summary>
    /// The mean over the years of the food per predator biomass, by the season in which a period begins. Years without
    /// predators do not count.
    /// </summary>
    private static Dictionary<int, double> MeanFoodPerCapita(int predatorClass, FeedingPeriod[] periods)
    {
        Dictionary<int, double> means = [];
        foreach (IGrouping<int, FeedingPeriod> sameSeason in periods.GroupBy(period => period.Seasons[0]))
        {
            IEnumerable<double> byYear = sameSeason.Select(period => period.FoodPerCapita(predatorClass));
            means[sameSeason.Key] = byYear.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        }

        return means;
    }

    private static IEnumerable<Cell[]> PreyRows(FeedingBreakdown web, FeedingPeriod[] periods)
    {
        foreach ((FeedingClass predatorClass, FoodLink link) in web.Links)
        {
            foreach (FeedingPeriod period in periods)
            {
                double food = period.MeanSuitableBiomass(link);
                double relative = food / predatorClass.UsualFood(period);
                yield return predatorClass.Row([link.Prey.Name], period, food, relative);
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
                    double food = period.MeanSuitableBiomass(link, cell);
                    double relative = food / predatorClass.UsualFood(period);
                    yield return predatorClass.Row([link.Prey.Name, firstAge + cell], period, food, relative);
                }
            }
        }
    }
}
