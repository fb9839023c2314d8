using Forage.Data.Results;
using Forage.Models.Feeding;

namespace Forage.Analyses.Msvpa;

/// <summary><c>diet.csv</c> and its breakdowns in time: each prey's share of what a predator class eats.</summary>
internal static class DietTables
{
    public static readonly Column Share = new(
        "share",
        "",
        "The prey's share of the diet by weight: the plain mean over the seasons with any food."
    );

    public static readonly TableSchema Mean = Declare("diet", "Mean diet over all years and seasons.");
    public static readonly TableSchema ByYear = Declare("diet_by_year", "Mean diet in each year.", Column.Year);
    public static readonly TableSchema BySeason = Declare("diet_by_season", "Mean diet in each season.", Column.Season);
    public static readonly TableSchema Seasonal = Declare(
        "diet_seasonal",
        "Diet in each year and season.",
        Column.Year,
        Column.Season
    );

    /// <summary>One of the tables, for periods that have its labels.</summary>
    public static ResultTable Of(FeedingBreakdown web, TableSchema schema, FeedingPeriod[] periods) =>
        web.Table(schema, periods, web.Predators.SelectMany(predator => Rows(predator, periods)));

    private static TableSchema Declare(string name, string description, params Column[] period) =>
        new(name, description, [Column.Predator, Column.Class, Column.Prey, .. period, Share]);

    /// <summary>
    /// Every class has a row for each prey of its predator, with 0 for one that it does not eat; a class without any
    /// food has none.
    /// </summary>
    private static IEnumerable<Cell[]> Rows(FeedingPredator predator, FeedingPeriod[] periods)
    {
        foreach (FeedingClass predatorClass in predator.Classes)
        {
            foreach (PreyType prey in predator.Prey.Select(pair => pair.Prey))
            {
                FoodLink? link = Array.Find(predatorClass.Links, candidate => ReferenceEquals(candidate.Prey, prey));
                foreach (FeedingPeriod period in periods)
                {
                    double share = period.DietShare(predatorClass.Index, link);
                    if (!double.IsNaN(share))
                    {
                        yield return predatorClass.Row([prey.Name], period, share);
                    }
                }
            }
        }
    }
}
