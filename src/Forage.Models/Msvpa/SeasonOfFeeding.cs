using Forage.Models.Feeding;

namespace Forage.Models.Msvpa;

/// <summary>Who ate what in one season of one year. Biomasses are means over the season, in tonnes.</summary>
internal sealed class SeasonOfFeeding(FoodWeb web, double[] suitabilities)
{
    private readonly bool[] fixedRation = web.HasFixedRation;

    /// <summary>By entry of the food web. Years with the same lengths share one array.</summary>
    public double[] Suitabilities { get; } = suitabilities;

    /// <summary>By prey cell.</summary>
    public double[] PreyBiomass { get; } = new double[web.PreyCells];

    /// <summary>Eaten ÷ biomass, by prey cell: M2 accumulated over the season, not a yearly rate.</summary>
    public double[] Mortality { get; } = new double[web.PreyCells];

    /// <summary>By predator class, as are the arrays below.</summary>
    public double[] PredatorBiomass { get; } = new double[web.Classes.Length];

    /// <summary>Consumption per biomass over the season at mean gut fullness.</summary>
    public double[] Ration { get; } = new double[web.Classes.Length];

    public double[] SuitableBiomass { get; } = new double[web.Classes.Length];

    /// <summary>Gut fullness ÷ its input mean; 0 when there is no food.</summary>
    public double[] FullnessFactor { get; } = new double[web.Classes.Length];

    public double[] Consumption { get; } = new double[web.Classes.Length];

    /// <summary>
    /// Sets gut fullness and consumption from the suitable biomass and its mean. A class that has never had food has no
    /// mean to respond to.
    /// </summary>
    public void Consume(FoodAvailabilityCorrection? correction, double[] meanFood)
    {
        double[] food = SuitableBiomass,
            factors = FullnessFactor,
            consumption = Consumption;
        for (int i = 0; i < food.Length; i++)
        {
            factors[i] =
                food[i] == 0 ? 0
                : correction is null || meanFood[i] == 0 || fixedRation[i] ? 1
                : correction.Factor(food[i] / meanFood[i]);
            consumption[i] = Ration[i] * factors[i] * PredatorBiomass[i];
        }
    }

    /// <summary>The suitable biomass of one cell (an age, counted from 0) of a prey.</summary>
    public double Suitable(FoodLink link, int cell) =>
        Suitabilities[link.FirstEntry + cell] * PreyBiomass[link.Prey.FirstCell + cell];

    public double Suitable(FoodLink link) =>
        Numerics.Vectors.Dot(
            Suitabilities.AsSpan(link.FirstEntry, link.Prey.Cells),
            PreyBiomass.AsSpan(link.Prey.FirstCell)
        );

    /// <summary>The tonnes eaten out of an amount of suitable biomass.</summary>
    public double Eaten(int predatorClass, double suitable) =>
        suitable == 0 ? 0 : suitable / SuitableBiomass[predatorClass] * Consumption[predatorClass];

    public double Eaten(int predatorClass, FoodLink link) => Eaten(predatorClass, Suitable(link));

    /// <summary>Adds one predator class's part of the <see cref="Mortality"/> of each cell of a prey.</summary>
    public void AddMortalityBy(int predatorClass, FoodLink link, Span<double> byCell) =>
        Numerics.Vectors.AddScaled(
            byCell,
            SuitableBiomass[predatorClass] == 0 ? 0 : Consumption[predatorClass] / SuitableBiomass[predatorClass],
            Suitabilities.AsSpan(link.FirstEntry)
        );
}
