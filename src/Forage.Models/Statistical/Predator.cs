namespace Forage.Models.Statistical;

/// <summary>The diet of one predator class over some years.</summary>
/// <param name="Class">The predator's age or size class.</param>
/// <param name="Years">The years that the sample pools.</param>
/// <param name="Proportions">By weight: one for each of the predator's links, and last that of other food.</param>
internal sealed record DietSample(int Class, InclusiveRange Years, double[] Proportions);

/// <summary>A predator: one of the stocks, or a species whose biomass is given.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Stock">Its index among the stocks; −1 if its biomass is given.</param>
/// <param name="Classes">Its ages, or its size classes.</param>
/// <param name="Weight">In kg, by year and class.</param>
/// <param name="ConsumptionRatio">CB, its yearly consumption ÷ biomass, by year and class.</param>
/// <param name="Links">Its prey, with its size preference for each.</param>
internal sealed record Predator(
    string Name,
    int Stock,
    InclusiveRange Classes,
    Func<int, int, double> Weight,
    Func<int, int, double> ConsumptionRatio,
    PreySizePreference[] Links
)
{
    public bool IsStock => Stock >= 0;

    /// <summary>In thousand tonnes by year and class, for a predator that is no stock.</summary>
    public Func<int, int, double>? Biomass { get; init; }

    public DietSample[] Diets { get; init; } = [];

    /// <summary>The weight of each diet sample in the objective.</summary>
    public double DietSampleSize { get; init; }

    /// <summary>Null if its M1 does not depend on what it eats.</summary>
    public PreyDependence? PreyDependence { get; init; }

    /// <summary>Its link to a stock; null if it does not eat that stock.</summary>
    public PreySizePreference? LinkTo(int prey) => Array.Find(Links, link => link.Prey == prey);
}
