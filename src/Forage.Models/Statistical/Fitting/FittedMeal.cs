using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>What one predator class takes of one age of one prey in one year of a fit.</summary>
/// <param name="Predator">The predator.</param>
/// <param name="Class">Its age or size class.</param>
/// <param name="Prey">The prey stock.</param>
/// <param name="Age">The prey's age.</param>
/// <param name="Year">The year.</param>
/// <param name="M2">The class's part of the prey's M2, per year: CB·(predator B)·ν/φ.</param>
/// <param name="Share">The prey's share of the class's diet by weight: ν·B/φ.</param>
/// <param name="Eaten">Tonnes eaten: M2·B, as if the biomass of 1 January lasted all year.</param>
/// <param name="Killed">Tonnes that die of this M2: eaten·(1 − e^(−Z))/Z.</param>
internal sealed record FittedMeal(
    Predator Predator,
    int Class,
    int Prey,
    int Age,
    int Year,
    double M2,
    double Share,
    double Eaten,
    double Killed
)
{
    private const double TonnesPerThousandTonnes = 1000;

    /// <summary>The meals of a year: by predator class, then by link, then by prey age.</summary>
    public static List<FittedMeal> OfYear(StatisticalResult fit, int year)
    {
        Population population = fit.Objective.Population;
        FeedingPairs pairs = population.Predation.Pairs;
        PredationYear feeding = population.Feeding[year - fit.Input.Years.First];
        List<FittedMeal> meals = [];
        foreach ((int classIndex, int prey, int age, double preference) in population.Predation.SizePreferences(year))
        {
            int pair = pairs.Of(prey, classIndex);
            double suitability = fit.ValueAt(population.Vulnerability, pair) * preference;
            double demand = fit.ValueAt(feeding.Demand, pair);
            double biomass = fit.ValueAt(population.N, prey, year, age) * fit.Input.WeightOf(prey, year, age);
            double z = fit.ValueAt(population.Z, prey, year, age);

            double m2 = suitability * demand;
            double share = suitability * biomass * fit.ValueAt(feeding.PerFood, classIndex);
            double eaten = TonnesPerThousandTonnes * suitability * demand * biomass;
            double killed = eaten * Exponential.Relative(-z);
            ClassOfPredator eater = pairs.Classes[classIndex];
            meals.Add(new FittedMeal(eater.Predator, eater.Class, prey, age, year, m2, share, eaten, killed));
        }

        return meals;
    }
}
