using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// A predator takes its whole ration from the prey that it is given. Without other food the stocks bear all of it,
/// however scarce they are, so M2 is too high and rises as they fall.
/// </summary>
internal static class OtherFoodCheck
{
    private const double LeastShare = 0.05;

    private const string Consequence =
        "The stocks then supply its whole ration however scarce they are, so their M2 is not to be trusted.";

    /// <summary>The habits of all ages or size classes of each predator that eats anything.</summary>
    public static Dictionary<string, FeedingHabits[]> HabitsByPredator(MsvpaInput system)
    {
        Dictionary<string, FeedingHabits[]> all = [];
        foreach (Stock stock in system.Stocks)
        {
            all.Add(stock.Name, [.. stock.Feeding]);
        }

        foreach (BiomassPredator predator in system.BiomassPredators)
        {
            all.Add(predator.Name, [.. predator.Classes.Select(sizeClass => sizeClass.Feeding)]);
        }

        return all.Where(predator => predator.Value.Any(habits => habits.Prey.Count > 0)).ToDictionary();
    }

    /// <summary>The predators that are given no other prey at all.</summary>
    public static IEnumerable<Check> OfInput(MsvpaInput system) =>
        from predator in HabitsByPredator(system)
        where !HasOtherPrey(system, predator.Value)
        select OfNone(predator.Key);

    /// <summary>The warning about one such predator.</summary>
    public static Check OfNone(string predator) =>
        CommonChecks.OtherFood.Warn(
            predator,
            0,
            $"It has no food but the assessed stocks. {Consequence} "
                + "Add what else it eats as other_prey, and name that in its feeding."
        );

    /// <summary>The other predators, whose other prey may yet be too scarce or of the wrong size.</summary>
    public static IEnumerable<Check> OfResult(FeedingHistory feeding) =>
        from predator in HabitsByPredator(feeding.Input)
        where HasOtherPrey(feeding.Input, predator.Value)
        select Judge(predator.Key, ShareOfOtherFood(feeding, predator.Key));

    private static bool HasOtherPrey(MsvpaInput system, FeedingHabits[] classes) =>
        classes.SelectMany(habits => habits.Prey).Any(link => system.OtherPrey.Any(prey => prey.Name == link.Prey));

    private static Check Judge(string predator, double share)
    {
        if (double.IsNaN(share))
        {
            return CommonChecks.OtherFood.Warn(
                predator,
                share,
                "It eats nothing in any year, so it causes no M2. "
                    + "Look at its amount, its overlaps and the prey's sizes."
            );
        }

        string seen = $"Other prey are {Prose.Number(100 * share, 2)}% of all that it eats.";
        if (share >= LeastShare)
        {
            return CommonChecks.OtherFood.Pass(predator, share, seen);
        }

        string remedy = "Look at the biomass, sizes and overlap of its other prey, or add more of them.";
        return CommonChecks.OtherFood.Warn(predator, share, $"{seen} {Consequence} {remedy}");
    }

    /// <summary>The tonnes of other prey ÷ the tonnes of all prey, over all its classes, years and seasons.</summary>
    private static double ShareOfOtherFood(FeedingHistory feeding, string predator)
    {
        double otherFood = 0;
        double allFood = 0;
        foreach ((int classIndex, PredatorClass predatorClass) in feeding.Web.Classes.Index())
        {
            if (predatorClass.Predator != predator)
            {
                continue;
            }

            foreach (FoodLink link in predatorClass.Links)
            {
                double eaten = EatenInAllSeasons(feeding, classIndex, link);
                allFood += eaten;
                otherFood += link.Prey.Stock is null ? eaten : 0;
            }
        }

        return otherFood / allFood;
    }

    private static double EatenInAllSeasons(FeedingHistory feeding, int classIndex, FoodLink link)
    {
        double eaten = 0;
        foreach (int year in feeding.Years)
        {
            for (int season = 0; season < feeding.Seasons.Count; season++)
            {
                eaten += feeding.In(year, season).Eaten(classIndex, link);
            }
        }

        return eaten;
    }
}
