using Forage.Models.Feeding;

namespace Forage.Models.Msvpa;

/// <summary>One year's diet of a predator class in a season. Its arrays run over the prey cells that it eats.</summary>
/// <param name="Weight">How much it counts among the years, w.</param>
/// <param name="Shares">The shares U of the diet, which add up to 1 unless all are 0.</param>
/// <param name="Biomass">The prey's mean biomass B at the time, in tonnes.</param>
internal sealed record ObservedDiet(double Weight, double[] Shares, double[] Biomass);

/// <summary>
/// The suitabilities of one predator class in one season, from its diets in one or more years. With one year they are
/// U/B, scaled to add up to 1 (MSVPA-X manual, eq. 2.16). There are three ways to combine several.
/// </summary>
internal sealed class StomachEquations(ObservedDiet[] allDiets, int entryCount)
{
    private const int MostIterations = 2000;

    /// <summary>Far tighter than the loop's tolerance on M2, so that the iteration here does not disturb it.</summary>
    private const double RelativeTolerance = 1e-11;

    /// <summary>A year in which none of the prey in the stomachs exists says nothing about suitability.</summary>
    private readonly ObservedDiet[] diets = Array.FindAll(allDiets, diet => diet.Shares.Sum() > 0);

    /// <summary>Values scaled to add up to 1; unchanged if their sum is not above 0.</summary>
    public static double[] Normalised(double[] values)
    {
        double sum = values.Sum();
        return sum > 0 ? Array.ConvertAll(values, value => value / sum) : values;
    }

    /// <summary>U = suitability·B ÷ SB: the shares of the diet that the model gives.</summary>
    public static double[] PredictedDiet(double[] suitabilities, double[] biomass) =>
        Normalised(SuitableBiomassByEntry(suitabilities, biomass));

    /// <summary>The suitabilities, which add up to 1 unless there is no diet at all.</summary>
    /// <param name="average">How the years are combined.</param>
    /// <param name="lastPass">The solution on the loop's last pass, from which an iteration may start.</param>
    public double[] Solve(StomachAverage average, double[] lastPass) =>
        average switch
        {
            StomachAverage.Suitabilities => MeanOfYearlySuitabilities(),
            StomachAverage.Diets => MeanDietOverMeanBiomass(),
            _ => MaximumLikelihood(lastPass),
        };

    private static double[] SuitableBiomassByEntry(double[] suitabilities, double[] biomass) =>
        [.. biomass.Zip(suitabilities, (tonnes, suitability) => tonnes * suitability)];

    /// <summary>U/B, scaled to add up to 1. It is 0 for a prey that is not in the diet or does not exist.</summary>
    private static double[] ShareOverBiomass(double[] shares, double[] biomass)
    {
        double[] ratios = new double[shares.Length];
        for (int entry = 0; entry < ratios.Length; entry++)
        {
            if (shares[entry] > 0 && biomass[entry] > 0)
            {
                ratios[entry] = shares[entry] / biomass[entry];
            }
        }

        return Normalised(ratios);
    }

    /// <summary>B/SB for each prey; 0 if there is no suitable food.</summary>
    private static double[] BiomassPerFood(double[] suitabilities, double[] biomass)
    {
        double suitableBiomass = SuitableBiomassByEntry(suitabilities, biomass).Sum();
        if (suitableBiomass > 0)
        {
            return Array.ConvertAll(biomass, tonnes => tonnes / suitableBiomass);
        }

        return new double[biomass.Length];
    }

    private static bool CoverTheSamePrey(double[] first, double[] second) =>
        first.Select(suitability => suitability > 0).SequenceEqual(second.Select(suitability => suitability > 0));

    private static bool HaveSettled(double[] suitabilities, double[] previous)
    {
        for (int entry = 0; entry < suitabilities.Length; entry++)
        {
            double change = Math.Abs(suitabilities[entry] - previous[entry]);
            if (!(change <= RelativeTolerance * suitabilities[entry]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Suitability ∝ Σ w·(the year's own suitability), as in the classic model.</summary>
    private double[] MeanOfYearlySuitabilities() =>
        Normalised(WeightedSum(diet => ShareOverBiomass(diet.Shares, diet.Biomass)));

    /// <summary>Suitability ∝ Σ w·U ÷ Σ w·B.</summary>
    private double[] MeanDietOverMeanBiomass() =>
        ShareOverBiomass(WeightedSum(diet => diet.Shares), WeightedSum(diet => diet.Biomass));

    /// <summary>
    /// Suitability ∝ Σ w·U ÷ Σ w·B/SB, at which the predicted diets have the observed mean. SB depends on the
    /// suitabilities, so the equation is repeated until they settle. This is minorisation and maximisation of a
    /// multinomial likelihood (Hunter 2004).
    /// </summary>
    private double[] MaximumLikelihood(double[] lastPass)
    {
        double[] summedShares = WeightedSum(diet => diet.Shares);
        double[] suitabilities = MeanDietOverMeanBiomass();
        if (CoverTheSamePrey(suitabilities, lastPass))
        {
            suitabilities = lastPass;
        }

        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double[] previous = suitabilities;
            double[] summedBiomassPerFood = WeightedSum(diet => BiomassPerFood(previous, diet.Biomass));
            suitabilities = ShareOverBiomass(summedShares, summedBiomassPerFood);
            if (HaveSettled(suitabilities, previous))
            {
                break;
            }
        }

        return suitabilities;
    }

    /// <summary>Σ w·x over the years, for each entry of a quantity x.</summary>
    private double[] WeightedSum(Func<ObservedDiet, double[]> quantity)
    {
        double[] sum = new double[entryCount];
        foreach (ObservedDiet diet in diets)
        {
            double[] values = quantity(diet);
            for (int entry = 0; entry < sum.Length; entry++)
            {
                sum[entry] += diet.Weight * values[entry];
            }
        }

        return sum;
    }
}
