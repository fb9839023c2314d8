using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The predators and the prey that stacked bars tell apart, each in the colour of its species.</summary>
internal static class PredationColours
{
    /// <summary>A reader cannot match more colours than this with a legend, so the lesser species are added up.</summary>
    private const int MostSpecies = 12;

    /// <summary>The predators that eat most among some points, whose series are predators.</summary>
    public static Palette OfPredators(ResultView view, IEnumerable<Point> points)
    {
        IEnumerable<string> byAmount = points
            .GroupBy(point => point.Series)
            .OrderByDescending(predator => predator.Sum(point => point.Y))
            .Select(predator => predator.Key);
        return Palette.OfSpecies(view.Legend, byAmount.Take(MostSpecies));
    }

    /// <summary>The prey that make up the greatest share of any predator's food.</summary>
    public static Palette OfPrey(ResultView view)
    {
        ResultRow[] predation = view[PredationTables.Predation.Yearly];
        Dictionary<string, double> consumption = predation
            .ByText(Column.Predator)
            .ToDictionary(predator => predator.Key, Eaten);

        double GreatestShare(IEnumerable<ResultRow> ofPrey) =>
            ofPrey.ByText(Column.Predator).Max(predator => Eaten(predator) / consumption[predator.Key]);

        IEnumerable<string> byShare = predation
            .ByText(Column.Prey)
            .OrderByDescending(GreatestShare)
            .Select(prey => prey.Key);
        return Palette.OfSpecies(view.Legend, byShare.Take(MostSpecies));
    }

    private static double Eaten(IEnumerable<ResultRow> rows) => rows.Numbers(PredationTables.Eaten).Sum();
}
