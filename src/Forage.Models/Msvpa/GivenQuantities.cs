using Forage.Models.Feeding;

namespace Forage.Models.Msvpa;

/// <summary>
/// The parts of one historical season's feeding that follow from the input alone, and so are set once before the loop.
/// </summary>
internal sealed class GivenQuantities(MsvpaInput input, FoodWeb web, SeasonalSizes sizes, int year, int season)
{
    /// <summary>
    /// Sets the biomass of other prey and biomass predators and every ration, and multiplies the suitabilities by any
    /// preference by weight.
    /// </summary>
    public void ApplyTo(SeasonOfFeeding feeding)
    {
        feeding.SetOtherPreyBiomass(year, season);
        double temperature = input.Temperature(year, season);
        for (int predatorClass = 0; predatorClass < web.Classes.Length; predatorClass++)
        {
            PredatorClass predator = web.Classes[predatorClass];
            double weight = BodyWeight(predator);
            feeding.Ration[predatorClass] = Ration(predator.Habits, temperature, weight);
            if (predator.BiomassPredator is not null)
            {
                feeding.PredatorBiomass[predatorClass] = SizeClassBiomass(predator);
            }

            if (predator.Habits.WeightPreference is { } preference)
            {
                SelectByWeight(predator, preference, weight, feeding.Suitabilities);
            }
        }
    }

    /// <summary>The weight of one fish in kg; 0 for a biomass predator that is given none.</summary>
    private double BodyWeight(PredatorClass predator)
    {
        if (predator.BiomassPredator is not null)
        {
            return predator.BiomassPredator.Weight?.Invoke(year, season, predator.Class) ?? 0;
        }

        return sizes.Weights(predator.StockIndex, year, season)[predator.AgeIndex];
    }

    /// <summary>
    /// Ration = 24·α·e^(β·T)·(gut fullness)·D over a season of D days, as a fraction of body weight, unless it is
    /// fixed.
    /// </summary>
    private double Ration(FeedingHabits habits, double temperature, double weight)
    {
        if (habits.Ration is not null)
        {
            return habits.Ration.PerBodyWeight(year, season, weight);
        }

        return habits.DailyRation(season, temperature) * input.Seasons.Days(season);
    }

    /// <summary>
    /// A size class's mean tonnes: as given for the season, or else from the biomass on each 1 January.
    /// </summary>
    private double SizeClassBiomass(PredatorClass predator)
    {
        if (predator.BiomassPredator!.SeasonalBiomass is { } seasonalBiomass)
        {
            return seasonalBiomass(year, season, predator.Class);
        }

        return predator.GivenBiomass(input.Years, year, input.Seasons.Start(season), input.Seasons.End(season));
    }

    private void SelectByWeight(
        PredatorClass predator,
        WeightPreference preference,
        double predatorWeight,
        double[] suitabilities
    )
    {
        foreach (FoodLink link in predator.Links)
        {
            for (int cell = 0; cell < link.Prey.Cells; cell++)
            {
                suitabilities[link.FirstEntry + cell] *= PreferenceFor(link.Prey, cell, preference, predatorWeight);
            }
        }
    }

    /// <summary>
    /// The preference by weight for one cell of a prey. An other prey without a weight has the best one.
    /// </summary>
    private double PreferenceFor(PreyType prey, int cell, WeightPreference preference, double predatorWeight)
    {
        if (prey.Other is null)
        {
            double preyWeight = sizes.Weights(prey.StockIndex, year, season)[cell];
            return preference.Of(predatorWeight, preyWeight);
        }

        return prey.Other.Weight is { } weight ? preference.Of(predatorWeight, weight.Mean, weight.Sd) : 1;
    }
}
