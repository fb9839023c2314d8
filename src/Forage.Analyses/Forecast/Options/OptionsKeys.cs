using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Forecast;

/// <summary>The keys of an options table.</summary>
internal static class OptionsKeys
{
    public static readonly NumberKey AdviceYear = new(
        "advice_year",
        ScenarioKeys.Years,
        "The year whose catch is advised on. Without it, the first that is projected."
    )
    {
        Whole = true,
        Label = "Year of the advice",
        IsEssential = true,
    };

    public static readonly NumberListKey FMultipliers = new(
        "f_multipliers",
        FishingKeys.FMultiplier.Bounds,
        "An option for each of these factors on the status quo F at age."
    )
    {
        Label = "F multipliers",
        IsEssential = true,
    };

    public static readonly NumberListKey MeanFs = new(
        "mean_fs",
        FishingKeys.FBounds,
        "An option for each of these values of mean F."
    )
    {
        Label = "Values of mean F",
        IsEssential = true,
    };

    public static readonly NumberListKey Quotas = new(
        "quotas",
        Bounds.Amount,
        "An option for each of these yearly yields."
    )
    {
        IsEssential = true,
    };

    public static readonly NamedKey CatchOptions = new(
        "catch_options",
        new SectionKey("", [FMultipliers, MeanFs, Quotas, UnitKey.Biomass.Key], ""),
        "Lists of options for a stock. Each sets its removals from advice_year on, and changes nothing else."
    )
    {
        IsEssential = true,
        Picks = NameLists.FishedStocks,
    };

    /// <summary>
    /// The key of the named scenarios, each of which takes all of a forecast's scenario but its years.
    /// </summary>
    /// <param name="models">The models whose own keys of a projection it takes too.</param>
    public static NamedKey Scenarios(IEnumerable<AgeStructuredModel> models)
    {
        IEnumerable<Key> shared = ForecastKeys.OfScenario.Except([ForecastKeys.FirstYear, ScenarioKeys.LastYear]);
        Key[] keys = [.. shared.Union(models.SelectMany(model => model.Keys.Projection))];
        return new NamedKey(
            "scenarios",
            new SectionKey("", keys, ""),
            "Options with names of your own. Each is the analysis's scenario with these keys laid over it."
        )
        {
            IsEssential = true,
        };
    }
}
