using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Gives each predator and each prey one colour throughout a report.</summary>
internal static class PredationColours
{
    /// <summary>The predators that eat most come first.</summary>
    public static Palette OfPredators(ResultView view) => Palette.Of(ByAmountEaten(view, Column.Predator));

    /// <summary>The modelled stocks come first, and then the other prey that are eaten most.</summary>
    public static Palette OfPrey(ResultView view) =>
        Palette.OfPrey(ByAmountEaten(view, Column.Prey).OrderBy(prey => !view.Species.Contains(prey)));

    private static IEnumerable<string> ByAmountEaten(ResultView view, Column names) =>
        view[PredationTables.Predation.Yearly]
            .ByText(names)
            .OrderByDescending(rows => rows.Numbers(PredationTables.Eaten).Sum())
            .Select(rows => rows.Key);
}
