using Forage.Data.Results;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// The seasons that one row of a feeding table covers, with the sums and means over them. Amounts are tonnes, and a
/// predator class is named by its index in the food web.
/// </summary>
internal sealed class FeedingPeriod
{
    private readonly SeasonOfFeeding[] feedings;

    /// <param name="record">What happened in each season.</param>
    /// <param name="labels">The cells that name the period in a row.</param>
    /// <param name="years">Its years.</param>
    /// <param name="seasons">Its seasons in each of those years, from 0.</param>
    public FeedingPeriod(ISeasonalRecord record, Cell[] labels, IEnumerable<int> years, int[] seasons)
    {
        Labels = labels;
        Seasons = seasons;
        feedings = [.. years.SelectMany(_ => seasons, record.In)];
    }

    public Cell[] Labels { get; }

    public int[] Seasons { get; }

    /// <summary>All that a class eats.</summary>
    public double Consumption(int predatorClass) => Sum(feeding => feeding.Consumption[predatorClass]);

    /// <summary>What a class eats of one prey.</summary>
    public double Eaten(int predatorClass, FoodLink link) => Sum(feeding => feeding.Eaten(predatorClass, link));

    /// <summary>What a class eats of one cell (an age, counted from 0) of a prey.</summary>
    public double Eaten(int predatorClass, FoodLink link, int cell)
    {
        double eaten = 0;
        foreach (SeasonOfFeeding feeding in feedings)
        {
            eaten += feeding.Eaten(predatorClass, feeding.Suitable(link, cell));
        }

        return eaten;
    }

    public double MeanPredatorBiomass(int predatorClass) => Mean(feeding => feeding.PredatorBiomass[predatorClass]);

    /// <summary>The mean suitable biomass of all of a class's prey.</summary>
    public double MeanSuitableBiomass(int predatorClass) => Mean(feeding => feeding.SuitableBiomass[predatorClass]);

    /// <summary>The mean suitable biomass of one prey.</summary>
    public double MeanSuitableBiomass(FoodLink link) => Mean(feeding => feeding.Suitable(link));

    /// <summary>The mean suitable biomass of one cell of a prey.</summary>
    public double MeanSuitableBiomass(FoodLink link, int cell)
    {
        double sum = 0;
        foreach (SeasonOfFeeding feeding in feedings)
        {
            sum += feeding.Suitable(link, cell);
        }

        return sum / feedings.Length;
    }

    /// <summary>Σ suitable biomass ÷ Σ predator biomass, over the seasons.</summary>
    public double FoodPerCapita(int predatorClass)
    {
        double food = Sum(feeding => feeding.SuitableBiomass[predatorClass]);
        double predatorBiomass = Sum(feeding => feeding.PredatorBiomass[predatorClass]);
        return food / predatorBiomass;
    }

    /// <summary>
    /// The mean of gut fullness·(its correction for food availability), as a fraction of body weight. It is NaN for a
    /// class with a fixed ration.
    /// </summary>
    public double MeanStomachContent(int predatorClass, FeedingHabits habits)
    {
        if (habits.Ration is not null)
        {
            return double.NaN;
        }

        double sum = 0;
        for (int i = 0; i < feedings.Length; i++)
        {
            sum += feedings[i].FullnessFactor[predatorClass] * habits.GutFullness[SeasonOf(i)];
        }

        return sum / feedings.Length;
    }

    /// <summary>Σ eaten·(energy density) over the seasons and the cells of one prey.</summary>
    public double EnergyEaten(int predatorClass, FoodLink link)
    {
        double energy = 0;
        for (int i = 0; i < feedings.Length; i++)
        {
            SeasonOfFeeding feeding = feedings[i];
            int season = SeasonOf(i);
            double energyOfSeason = 0;
            for (int cell = 0; cell < link.Prey.Cells; cell++)
            {
                double eaten = feeding.Eaten(predatorClass, feeding.Suitable(link, cell));
                energyOfSeason += eaten * link.Prey.Energy(cell, season);
            }

            energy += energyOfSeason;
        }

        return energy;
    }

    /// <summary>
    /// One predator's part of a prey's M2 by cell: Σ eaten ÷ biomass over the seasons and its classes.
    /// </summary>
    public double[] Mortality(PredatorAndPrey pair)
    {
        double[] byCell = new double[pair.Prey.Cells];
        foreach (SeasonOfFeeding feeding in feedings)
        {
            foreach ((FeedingClass predatorClass, FoodLink link) in pair.Links)
            {
                feeding.AddMortalityBy(predatorClass.Index, link, byCell);
            }
        }

        return byCell;
    }

    /// <summary>
    /// A prey's share of a class's diet: the plain mean of its share of the suitable biomass, over the seasons with any
    /// food. It is NaN if there are none.
    /// </summary>
    /// <param name="predatorClass">The class.</param>
    /// <param name="link">Its link to the prey; null if it does not eat that prey.</param>
    public double DietShare(int predatorClass, FoodLink? link)
    {
        double sumOfShares = 0;
        int seasonsWithFood = 0;
        foreach (SeasonOfFeeding feeding in feedings)
        {
            double food = feeding.SuitableBiomass[predatorClass];
            if (food > 0)
            {
                sumOfShares += link is null ? 0 : feeding.Suitable(link) / food;
                seasonsWithFood++;
            }
        }

        return sumOfShares / seasonsWithFood;
    }

    private int SeasonOf(int feeding) => Seasons[feeding % Seasons.Length];

    private double Mean(Func<SeasonOfFeeding, double> amount) => Sum(amount) / feedings.Length;

    private double Sum(Func<SeasonOfFeeding, double> amount)
    {
        double sum = 0;
        foreach (SeasonOfFeeding feeding in feedings)
        {
            sum += amount(feeding);
        }

        return sum;
    }
}
