using Forage.Models.Feeding;
using Forage.Models.Numerics;

namespace Forage.Models.Msvpa;

/// <summary>
/// Who ate what in one season of one year, or in one day of a forecast. Biomasses and consumption are tonnes, and the
/// arrays are numbered as the <see cref="FoodWeb"/> describes.
/// </summary>
internal sealed class SeasonOfFeeding(FoodWeb web, double[] suitabilities)
{
    /// <summary>By entry. Years with the same lengths share one array.</summary>
    public double[] Suitabilities { get; } = suitabilities;

    /// <summary>The mean biomass B over the season, by prey cell.</summary>
    public double[] PreyBiomass { get; } = new double[web.PreyCells];

    /// <summary>Eaten ÷ B, by prey cell: M2 accumulated over the season, not a yearly rate.</summary>
    public double[] Mortality { get; } = new double[web.PreyCells];

    /// <summary>The mean biomass over the season, by predator class.</summary>
    public double[] PredatorBiomass { get; } = new double[web.Classes.Length];

    /// <summary>Consumption per biomass over the season at mean gut fullness, by predator class.</summary>
    public double[] Ration { get; } = new double[web.Classes.Length];

    /// <summary>SB, by predator class.</summary>
    public double[] SuitableBiomass { get; } = new double[web.Classes.Length];

    /// <summary>Gut fullness ÷ its input mean, by predator class; 0 when there is no food.</summary>
    public double[] FullnessFactor { get; } = new double[web.Classes.Length];

    /// <summary>The consumption C over the season, by predator class.</summary>
    public double[] Consumption { get; } = new double[web.Classes.Length];

    /// <summary>Sets the biomass of the other prey, which is given and never depleted.</summary>
    public void SetOtherPreyBiomass(int year, int season)
    {
        foreach (PreyType prey in web.Prey)
        {
            if (prey.Other is not null)
            {
                PreyBiomass[prey.FirstCell] = prey.Other.Biomass(year, season);
            }
        }
    }

    /// <summary>
    /// Sets C = ration·(fullness factor)·(predator biomass), where the factor responds to SB ÷ mean SB (MSVPA-X manual,
    /// eq. 3.3). A class without food eats nothing, and one that has never had food has no mean to respond to.
    /// </summary>
    /// <param name="correction">The response of gut fullness to food; null for none.</param>
    /// <param name="meanSuitableBiomass">The mean SB of this season over the years, by predator class.</param>
    public void Consume(FoodAvailabilityCorrection? correction, double[] meanSuitableBiomass)
    {
        bool[] hasFixedRation = web.HasFixedRation;
        double[] suitableBiomass = SuitableBiomass;
        for (int predatorClass = 0; predatorClass < suitableBiomass.Length; predatorClass++)
        {
            double food = suitableBiomass[predatorClass];
            double meanFood = meanSuitableBiomass[predatorClass];
            double fullnessFactor = 1;
            if (food == 0)
            {
                fullnessFactor = 0;
            }
            else if (correction is not null && meanFood != 0 && !hasFixedRation[predatorClass])
            {
                fullnessFactor = correction.Factor(food / meanFood);
            }

            FullnessFactor[predatorClass] = fullnessFactor;
            Consumption[predatorClass] = Ration[predatorClass] * fullnessFactor * PredatorBiomass[predatorClass];
        }
    }

    /// <summary>Suitability·B: the suitable biomass of one cell (an age, counted from 0) of a prey.</summary>
    public double Suitable(FoodLink link, int cell) =>
        Suitabilities[link.FirstEntry + cell] * PreyBiomass[link.Prey.FirstCell + cell];

    /// <summary>Σ suitability·B: the suitable biomass of all cells of a prey.</summary>
    public double Suitable(FoodLink link)
    {
        ReadOnlySpan<double> suitability = Suitabilities.AsSpan(link.FirstEntry, link.Prey.Cells);
        ReadOnlySpan<double> biomass = PreyBiomass.AsSpan(link.Prey.FirstCell);
        return Vectors.Dot(suitability, biomass);
    }

    /// <summary>Eaten = C·(a prey's part of SB)/SB: the tonnes eaten out of an amount of suitable biomass.</summary>
    public double Eaten(int predatorClass, double suitable)
    {
        if (suitable == 0)
        {
            return 0;
        }

        double shareOfDiet = suitable / SuitableBiomass[predatorClass];
        return shareOfDiet * Consumption[predatorClass];
    }

    /// <summary>The tonnes that a predator class eats of all cells of a prey.</summary>
    public double Eaten(int predatorClass, FoodLink link) => Eaten(predatorClass, Suitable(link));

    /// <summary>
    /// Adds suitability·C/SB, one predator class's part of the <see cref="Mortality"/>, for each cell of a prey.
    /// </summary>
    public void AddMortalityBy(int predatorClass, FoodLink link, Span<double> byCell)
    {
        double food = SuitableBiomass[predatorClass];
        double consumptionPerFood = food == 0 ? 0 : Consumption[predatorClass] / food;
        Vectors.AddScaled(byCell, consumptionPerFood, Suitabilities.AsSpan(link.FirstEntry));
    }
}
