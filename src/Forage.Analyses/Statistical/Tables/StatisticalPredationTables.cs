using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>The predators and years of a fit.</summary>
/// <param name="Predators">All that eat.</param>
/// <param name="Years">The years of the fit.</param>
/// <param name="NameOf">Gives the name of the stock at a position.</param>
internal sealed record FittedWeb(Predator[] Predators, InclusiveRange Years, Func<int, string> NameOf);

/// <summary>
/// Who eats what in a statistical fit. The first three tables have the names of an MSVPA's, and all of their columns.
/// </summary>
internal static class StatisticalPredationTables
{
    public static readonly Column Eaten = new("eaten", "t", "The biomass eaten, as in a forecast's eaten.");
    public static readonly Column Killed = new(
        "killed",
        "t",
        "In a statistical fit, the biomass that dies of M2. "
            + "It is less than eaten, which takes the biomass of 1 January to last all year."
    );
    public static readonly Column M2 = new("m2", "per year", "The predator's part.");
    public static readonly Column Share = new("share", "", "The prey's share of the diet by weight.");
    public static readonly Column Ratio = new("ratio", "per year", "The mean over the years.");

    public static readonly TableSchema Predation = new(
        "predation",
        "What each predator eats of each prey, by year.",
        [Column.Predator, Column.Prey, Column.Year, Eaten, Killed]
    );

    public static readonly TableSchema M2ByPredator = new(
        "m2_by_predator",
        "Each predator's part of M2, by year.",
        [Column.Predator, Column.Prey, Column.Age, Column.Year, M2]
    );

    public static readonly TableSchema Diet = new(
        "diet",
        "Mean diet over all years.",
        [Column.Predator, Column.Class, Column.Prey, Share]
    );

    public static readonly TableSchema ConsumptionRatios = new(
        "consumption_ratios",
        "Each predator class's yearly consumption ÷ biomass, as given or from the evacuation model.",
        [Column.Predator, Column.Class, Ratio]
    );

    /// <summary>The tables of a fit with predators, and none for one without.</summary>
    public static ResultTable[] IfAny(StatisticalResult fit)
    {
        StatisticalInput input = fit.Input;
        if (input.Predators.Length == 0)
        {
            return [];
        }

        List<ResultTable> tables = [.. Of(new FittedWeb(input.Predators, input.Years, input.NameOf), [.. fit.Meals()])];
        if (input.Predators.Any(predator => predator.PreyDependence is not null))
        {
            tables.Add(PreyDependenceTable.Of(fit));
        }

        return [.. tables];
    }

    /// <summary>The tables that every fit with predators has.</summary>
    public static ResultTable[] Of(FittedWeb web, FittedMeal[] meals) =>
        [
            Predation.WithRows(PredationRows(web, meals)),
            M2ByPredator.WithRows(MortalityRows(web, meals)),
            Diet.WithRows(DietRows(web, meals)),
            ConsumptionRatios.WithRows(ConsumptionRatioRows(web)),
        ];

    private static IEnumerable<Cell[]> PredationRows(FittedWeb web, FittedMeal[] meals)
    {
        foreach (IGrouping<(Predator Predator, int Prey), FittedMeal> pair in ByPredatorAndPrey(meals))
        {
            foreach (IGrouping<int, FittedMeal> year in pair.GroupBy(meal => meal.Year))
            {
                double eaten = year.Sum(meal => meal.Eaten);
                double killed = year.Sum(meal => meal.Killed);
                yield return [pair.Key.Predator.Name, web.NameOf(pair.Key.Prey), year.Key, eaten, killed];
            }
        }
    }

    private static IEnumerable<Cell[]> MortalityRows(FittedWeb web, FittedMeal[] meals)
    {
        foreach (IGrouping<(Predator Predator, int Prey), FittedMeal> pair in ByPredatorAndPrey(meals))
        {
            IEnumerable<IGrouping<(int Age, int Year), FittedMeal>> cells = pair.GroupBy(meal => (meal.Age, meal.Year));
            foreach (IGrouping<(int Age, int Year), FittedMeal> cell in cells.OrderBy(cell => cell.Key))
            {
                double m2 = cell.Sum(meal => meal.M2);
                yield return [pair.Key.Predator.Name, web.NameOf(pair.Key.Prey), cell.Key.Age, cell.Key.Year, m2];
            }
        }
    }

    /// <summary>Other food is what the stocks leave over of each class's diet.</summary>
    private static IEnumerable<Cell[]> DietRows(FittedWeb web, FittedMeal[] meals)
    {
        foreach (IGrouping<(Predator, int), FittedMeal> diet in meals.GroupBy(meal => (meal.Predator, meal.Class)))
        {
            (Predator predator, int predatorClass) = diet.Key;
            double shareOfStocks = 0;
            foreach (IGrouping<int, FittedMeal> prey in diet.GroupBy(meal => meal.Prey))
            {
                double share = prey.Sum(meal => meal.Share) / web.Years.Count;
                shareOfStocks += share;
                yield return [predator.Name, predatorClass, web.NameOf(prey.Key), share];
            }

            yield return [predator.Name, predatorClass, StatisticalColumns.OtherFood, 1 - shareOfStocks];
        }
    }

    private static IEnumerable<Cell[]> ConsumptionRatioRows(FittedWeb web)
    {
        foreach (Predator predator in web.Predators)
        {
            foreach (int predatorClass in predator.Classes)
            {
                double ratio = web.Years.Average(year => predator.ConsumptionRatio(year, predatorClass));
                yield return [predator.Name, predatorClass, ratio];
            }
        }
    }

    private static IEnumerable<IGrouping<(Predator Predator, int Prey), FittedMeal>> ByPredatorAndPrey(
        FittedMeal[] meals
    ) => meals.GroupBy(meal => (meal.Predator, meal.Prey));
}
