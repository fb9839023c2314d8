namespace Forage.Models.Feeding;

/// <summary>The stomachs from which a predator class's suitabilities are solved.</summary>
internal sealed record Stomachs(StomachSample[] Samples, StomachAverage Average);

/// <summary>The diet of one predator class in one season of one year.</summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Season">The season, from 0.</param>
/// <param name="Weight">How much the sample counts among those of other years.</param>
/// <param name="Diet">The share by weight of each prey and age. An other prey has no age.</param>
internal sealed record StomachSample(int Year, int Season, double Weight, (string Prey, int? Age, double Share)[] Diet);

/// <summary>How the stomachs of several years become one set of suitabilities. With one year all agree.</summary>
internal enum StomachAverage
{
    /// <summary>The mean of each year's suitabilities, which add up to 1.</summary>
    Suitabilities,

    /// <summary>The mean diet over the mean biomass.</summary>
    Diets,

    /// <summary>Those whose predicted diets have the observed mean, which maximise a multinomial likelihood.</summary>
    Likelihood,
}
