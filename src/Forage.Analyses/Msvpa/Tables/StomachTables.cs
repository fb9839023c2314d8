using Forage.Data.Results;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>The suitabilities that were solved from stomachs, and how well they give those diets back.</summary>
internal static class StomachTables
{
    private static readonly Column PreyAge = new("prey_age", "years", "The prey's age; empty for an other prey.");

    public static ResultTable[] Of(StomachSuitabilities[] classes) =>
        classes.Length == 0
            ? []
            :
            [
                new(
                    "suitabilities",
                    "The suitabilities solved from stomachs.",
                    [
                        Column.Predator,
                        Column.Class,
                        Column.Prey,
                        PreyAge,
                        Column.Season,
                        new("suitability", "", "Those of one class and season add up to 1."),
                    ],
                    from one in classes
                    from entry in one.Entries.Index()
                    from season in one.BySeason.Index()
                    select (Cell[])[.. Labels(one, entry.Item), season.Index + 1, season.Item[entry.Index]]
                ),
                new(
                    "stomach_fit",
                    "Each stomach sample beside the model's diet.",
                    [
                        Column.Predator,
                        Column.Class,
                        Column.Prey,
                        PreyAge,
                        Column.Year,
                        Column.Season,
                        new("observed", "", "The share by weight in the stomachs."),
                        new("predicted", "", "The share in the model."),
                    ],
                    from one in classes
                    from fit in one.Fits
                    from entry in one.Entries.Index()
                    select (Cell[])
                        [
                            .. Labels(one, entry.Item),
                            fit.Sample.Year,
                            fit.Sample.Season + 1,
                            fit.Observed[entry.Index],
                            fit.Predicted[entry.Index],
                        ]
                ),
            ];

    private static Cell[] Labels(StomachSuitabilities one, (FoodLink Link, int Cell) entry) =>
        [
            one.Predator.Predator,
            one.Predator.Class,
            entry.Link.Prey.Name,
            entry.Link.Prey.Stock?.Ages.First + entry.Cell ?? double.NaN,
        ];
}
