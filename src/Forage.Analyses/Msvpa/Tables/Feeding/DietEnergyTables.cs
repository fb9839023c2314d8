using Forage.Data.Results;
using Forage.Models.Feeding;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// <c>diet_energy.csv</c> and its breakdown by prey, for the predators whose growth follows their food.
/// </summary>
internal static class DietEnergyTables
{
    public static readonly Column Energy = new(
        "energy",
        "as the key energy",
        "The energy density of all that is eaten; 1 if no prey has an energy density."
    );
    public static readonly Column Share = new("share", "", "The prey's share of the energy eaten.");

    public static readonly FeedingSchemas Total = FeedingSchemas.Declare(
        "diet_energy",
        "The energy in the diet of the predators whose growth follows it",
        labels: [Column.Predator, Column.Class],
        values: [Energy]
    );

    public static readonly FeedingSchemas ByPrey = FeedingSchemas.Declare(
        "diet_energy_by_prey",
        "Each prey's part of that energy",
        labels: [Column.Predator, Column.Class, Column.Prey],
        values: [Share]
    );

    /// <summary>Both tables if the growth of any predator follows its food, else none.</summary>
    public static ResultTable[] IfAny(FeedingBreakdown web, TimeStep step, FeedingPeriod[] periods)
    {
        FeedingClass[] growing = Array.FindAll(web.Classes, predatorClass => predatorClass.GrowthFollowsFood);
        if (growing.Length == 0)
        {
            return [];
        }

        return
        [
            web.Table(Total.By(step), periods, TotalRows(growing, periods)),
            web.Table(ByPrey.By(step), periods, PreyRows(growing, periods)),
        ];
    }

    private static IEnumerable<Cell[]> TotalRows(FeedingClass[] classes, FeedingPeriod[] periods)
    {
        foreach (FeedingClass predatorClass in classes)
        {
            foreach (FeedingPeriod period in periods)
            {
                double density = AllEnergyEaten(predatorClass, period) / period.Consumption(predatorClass.Index);
                yield return predatorClass.Row(prey: [], period, density);
            }
        }
    }

    private static IEnumerable<Cell[]> PreyRows(FeedingClass[] classes, FeedingPeriod[] periods)
    {
        foreach (FeedingClass predatorClass in classes)
        {
            foreach (FeedingPeriod period in periods)
            {
                double allEnergy = AllEnergyEaten(predatorClass, period);
                foreach (FoodLink link in predatorClass.Links)
                {
                    double share = period.EnergyEaten(predatorClass.Index, link) / allEnergy;
                    yield return predatorClass.Row([link.Prey.Name], period, share);
                }
            }
        }
    }

    private static double AllEnergyEaten(FeedingClass predatorClass, FeedingPeriod period) =>
        predatorClass.Links.Sum(link => period.EnergyEaten(predatorClass.Index, link));
}
