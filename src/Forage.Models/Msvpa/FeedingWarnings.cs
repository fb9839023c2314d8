using Forage.Models.Feeding;

namespace Forage.Models.Msvpa;

/// <summary>What a reader of a historical run should know about its predators' feeding.</summary>
internal static class FeedingWarnings
{
    /// <summary>A ration above this fraction of body weight a day is most likely in the wrong unit.</summary>
    private const double HighestLikelyDailyRation = 0.5;

    private const string NoFood = "no suitable food in some seasons, so nothing is eaten then";

    private const string RationTooHigh =
        "the ration is more than half of the body weight a day; check the units of ration and weight";

    /// <summary>One warning for each predator and message, which names the ages or size classes concerned.</summary>
    public static IEnumerable<Finding> Of(FeedingHistory history)
    {
        var groups = OfEachClass(history).GroupBy(warning => (warning.Class.Predator, warning.Message));
        foreach (IEnumerable<ClassWarning> group in groups)
        {
            ClassWarning first = group.First();
            string noun = first.Class.Stock is null ? "size class" : "age";
            string classes = Prose.Runs(noun, group.Select(warning => warning.Class.Class));
            yield return Finding.Warning(first.Class.Predator, "feeding", $"{classes}: {first.Message}");
        }
    }

    private static IEnumerable<ClassWarning> OfEachClass(FeedingHistory history)
    {
        PredatorClass[] classes = history.Web.Classes;
        for (int predatorClass = 0; predatorClass < classes.Length; predatorClass++)
        {
            if (classes[predatorClass].Links.Length > 0 && EverLacksFood(history, predatorClass))
            {
                yield return new ClassWarning(classes[predatorClass], NoFood);
            }
        }

        for (int predatorClass = 0; predatorClass < classes.Length; predatorClass++)
        {
            if (history.Web.HasFixedRation[predatorClass] && EverHasUnlikelyRation(history, predatorClass))
            {
                yield return new ClassWarning(classes[predatorClass], RationTooHigh);
            }
        }

        foreach (StomachSuitabilities stomachs in history.FromStomachs)
        {
            foreach (string gap in stomachs.Gaps())
            {
                yield return new ClassWarning(stomachs.Predator, gap);
            }
        }
    }

    private static bool EverLacksFood(FeedingHistory history, int predatorClass)
    {
        foreach (int year in history.Years)
        {
            for (int season = 0; season < history.Seasons.Count; season++)
            {
                SeasonOfFeeding feeding = history.In(year, season);
                double demand = feeding.PredatorBiomass[predatorClass] * feeding.Ration[predatorClass];
                if (demand > 0 && feeding.SuitableBiomass[predatorClass] == 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool EverHasUnlikelyRation(FeedingHistory history, int predatorClass)
    {
        foreach (int year in history.Years)
        {
            for (int season = 0; season < history.Seasons.Count; season++)
            {
                SeasonOfFeeding feeding = history.In(year, season);
                double highestLikelyRation = HighestLikelyDailyRation * history.Seasons.Days(season);
                if (feeding.PredatorBiomass[predatorClass] > 0 && feeding.Ration[predatorClass] > highestLikelyRation)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private sealed record ClassWarning(PredatorClass Class, string Message);
}
