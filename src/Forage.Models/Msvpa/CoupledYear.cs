namespace Forage.Models.Msvpa;

/// <summary>The budget of a coupled stock in one year of a history or a forecast, in tonnes.</summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Biomass">On 1 January.</param>
/// <param name="Growth">The production function at that biomass.</param>
/// <param name="Harvest">What the fishery takes.</param>
/// <param name="Eaten">What the predators of the MSVPA take.</param>
/// <param name="OtherLosses">What the production model's own predators and extra loss take.</param>
internal sealed record CoupledYear(
    int Year,
    double Biomass,
    double Growth,
    double Harvest,
    double Eaten,
    double OtherLosses
)
{
    /// <summary>Whether a forecast could not take the harvest that its scenario asked for.</summary>
    public bool HarvestFellShort { get; init; }

    /// <summary>Whether a forecast's year leaves so little that the stock counts as lost.</summary>
    public bool IsLost { get; init; }

    /// <summary>B′ = B + growth − harvest − eaten − other losses.</summary>
    public double NextBiomass => Biomass + Growth - Harvest - Eaten - OtherLosses;

    public double F => Rate(Harvest);

    public double M2 => Rate(Eaten);

    /// <summary>One year of a fit.</summary>
    public static CoupledYear Of(ICoupledFit fit, int year)
    {
        double biomass = fit.Biomass(year);
        double otherLosses = fit.OtherLosses(year, biomass);
        return new CoupledYear(year, biomass, fit.Growth(biomass), fit.Harvest(year), fit.Eaten(year), otherLosses);
    }

    /// <summary>A removal per year, as production models define it: tonnes ÷ the mean of B and B′.</summary>
    public double Rate(double tonnes) => tonnes / ((Biomass + NextBiomass) / 2);
}
