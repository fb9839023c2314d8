using Forage.Data.Results;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>The suitabilities that were solved from stomachs, and how well they give those diets back.</summary>
internal static class StomachTables
{
    public static readonly Column PreyAge = new("prey_age", "years", "The prey's age; empty for an other prey.");
    public static readonly Column Suitability = new("suitability", "", "Those of one class and season add up to 1.");
    public static readonly Column Observed = new("observed", "", "The share by weight in the stomachs.");
    public static readonly Column Predicted = new("predicted", "", "The share in the model.");

    public static readonly TableSchema Suitabilities = new(
        "suitabilities",
        "The suitabilities solved from stomachs.",
        [Column.Predator, Column.Class, Column.Prey, PreyAge, Column.Season, Suitability]
    );

    public static readonly TableSchema StomachFit = new(
        "stomach_fit",
        "Each stomach sample beside the model's diet.",
        [Column.Predator, Column.Class, Column.Prey, PreyAge, Column.Year, Column.Season, Observed, Predicted]
    );

    /// <summary>Both tables if any predator class has stomachs, else none.</summary>
    public static ResultTable[] IfAny(StomachSuitabilities[] classes)
    {
        if (classes.Length == 0)
        {
            return [];
        }

        return
        [
            Suitabilities.WithRows(classes.SelectMany(SuitabilityRows)),
            StomachFit.WithRows(classes.SelectMany(FitRows)),
        ];
    }

    private static IEnumerable<Cell[]> SuitabilityRows(StomachSuitabilities solved)
    {
        for (int entry = 0; entry < solved.Entries.Count; entry++)
        {
            Cell[] labels = Labels(solved, entry);
            for (int season = 0; season < solved.BySeason.Length; season++)
            {
                yield return [.. labels, season + 1, solved.BySeason[season][entry]];
            }
        }
    }

    private static IEnumerable<Cell[]> FitRows(StomachSuitabilities solved)
    {
        foreach ((StomachSample sample, double[] observed, double[] predicted) in solved.Fits)
        {
            for (int entry = 0; entry < solved.Entries.Count; entry++)
            {
                yield return
                [
                    .. Labels(solved, entry),
                    sample.Year,
                    sample.Season + 1,
                    observed[entry],
                    predicted[entry],
                ];
            }
        }
    }

    private static Cell[] Labels(StomachSuitabilities solved, int entry)
    {
        (FoodLink link, int cell) = solved.Entries[entry];
        PreyType prey = link.Prey;
        double preyAge = prey.Stock is null ? double.NaN : prey.Stock.Ages.First + cell;
        return [solved.Predator.Predator, solved.Predator.Class, prey.Name, preyAge];
    }
}
