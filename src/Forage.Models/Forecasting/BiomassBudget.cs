using Forage.Models.Production;

namespace Forage.Models.Forecasting;

/// <summary>One projected year of a stock without ages. Amounts are in tonnes.</summary>
/// <param name="Biomass">At the start of the year's step.</param>
/// <param name="Yield">The harvest.</param>
/// <param name="F">Yield ÷ the mean of this and next year's biomass. Once the stock is lost, it is the F tried.</param>
/// <param name="Eaten">What the predators of the model eat.</param>
/// <param name="NextBiomass">0 if the stock is lost.</param>
internal sealed record BiomassYear(double Biomass, double Yield, double F, double Eaten, double NextBiomass)
{
    /// <summary>Whether the fishery wanted more than the highest F allowed, or than there was.</summary>
    public bool FellShort { get; init; }

    /// <summary>Eaten ÷ the mean biomass, per year.</summary>
    public double M2 => Biomass > 0 ? ProductionDynamics.Rate(Eaten, Biomass, NextBiomass) : 0;
}

/// <summary>
/// All of a production model's step but its fishery: B′ = B + growth + process error − eaten − lost − (1 + L)·yield.
/// Amounts are in tonnes. A stock that cannot bear its losses ends at 0, and stays there.
/// </summary>
/// <param name="Biomass">B.</param>
/// <param name="Growth">Its production.</param>
/// <param name="Eaten">What the predators want of it.</param>
/// <param name="Lost">Any extra loss that does not depend on the harvest.</param>
/// <param name="LostPerTonneCaught">L, for an extra loss that is proportional to the harvest.</param>
internal sealed record BiomassBudget(
    double Biomass,
    double Growth,
    double Eaten,
    double Lost,
    double LostPerTonneCaught
)
{
    public static readonly BiomassBudget OfLostStock = new(0, Growth: 0, Eaten: 0, Lost: 0, LostPerTonneCaught: 0);

    /// <summary>What the stock gains by chance, or loses if it is negative.</summary>
    public double ProcessError { get; init; }

    /// <summary>All that there is to eat or catch.</summary>
    private double Supply => Biomass > 0 ? Math.Max(0, Biomass + Growth + ProcessError) : 0;

    /// <summary>S, next year's biomass without any fishing.</summary>
    private double Unfished => Math.Max(0, Supply - Eaten - Lost);

    /// <summary>The year at an F, which has the fit's definition.</summary>
    public BiomassYear AtF(double f) => Taking(YieldAt(f), f);

    /// <summary>The year with a yield, or with as much of it as the highest F takes.</summary>
    public BiomassYear AtQuota(double quota, double highestF)
    {
        if (quota > YieldAt(highestF))
        {
            return AtF(highestF) with { FellShort = true };
        }

        BiomassYear year = Taking(quota, fTried: quota > 0 ? highestF : 0);
        return year with { FellShort = year.Yield < quota };
    }

    /// <summary>B′ after a harvest, whatever F that means.</summary>
    public double NextBiomassAfter(double harvest) => Math.Max(0, Unfished - ((1 + LostPerTonneCaught) * harvest));

    /// <summary>Y = F·(B + B′)/2 with B′ = S − (1 + L)·Y gives Y = F·(B + S)/(2 + (1 + L)·F).</summary>
    private double YieldAt(double f) => f * (Biomass + Unfished) / (2 + ((1 + LostPerTonneCaught) * f));

    private BiomassYear Taking(double yield, double fTried)
    {
        double eaten = Math.Min(Eaten, Supply);
        double next = NextBiomassAfter(yield);
        if (next > 0)
        {
            return new BiomassYear(Biomass, yield, ProductionDynamics.Rate(yield, Biomass, next), eaten, next);
        }

        double allThatIsLeft = Unfished / (1 + LostPerTonneCaught);
        return new BiomassYear(Biomass, allThatIsLeft, fTried, eaten, NextBiomass: 0);
    }
}
