using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>The size preference g of one predator class, by its index, for one age of one prey.</summary>
internal readonly record struct PreferenceForAge(int ClassIndex, int Prey, int Age, double Preference);

/// <summary>The kg of one fish on 1 January, where a forecast gives it; else null.</summary>
internal delegate double? OtherWeights(int stock, int age);

/// <summary>
/// Type II predation from the biomass on 1 January (McNamee 2018, manuscript I). The fit and the projections both
/// record these equations.
/// </summary>
internal sealed class Predation
{
    private readonly IFoodWeb input;
    private readonly Cells cells;
    private readonly LinearMap sumOfCells;
    private readonly LinearMap toEveryClass;

    public Predation(IFoodWeb input, Cells cells)
    {
        this.input = input;
        this.cells = cells;
        Pairs = new FeedingPairs(input);
        sumOfCells = new LinearMap(1, cells.Count, cells.All.Select((_, cell) => new Term(0, cell)));
        toEveryClass = new LinearMap(Pairs.Classes.Length, 1, Pairs.Classes.Select((_, row) => new Term(row, 0)));
    }

    public FeedingPairs Pairs { get; }

    /// <summary>
    /// ρ by pair. It is the same for all classes of a predator, and 0 for a prey that it does not eat.
    /// </summary>
    public Variable Vulnerability(ParameterVariables parameters)
    {
        int PositionOfParameter(Predator predator, int prey) =>
            parameters.PositionOf(predator.Name, ParameterNames.LogVulnerability(input.NameOf(prey)));

        return Pairs.Pick(parameters.Exponentials, PositionOfParameter);
    }

    /// <summary>
    /// Records one year. With suitability ν = ρ·g, a predator class has the food φ = other food + Σ ν·B, and a prey
    /// age suffers M2 = Σ CB·(predator B)·ν/φ per year. Biomass is in thousand tonnes.
    /// </summary>
    /// <param name="year">The year of the size preferences g and the consumption ratios CB.</param>
    /// <param name="biomass">Of the stocks, by cell.</param>
    /// <param name="givenBiomass">Of the predators that are no stocks, by class; null if there are none.</param>
    /// <param name="vulnerability">ρ, by pair.</param>
    /// <param name="otherWeights">Weights that take the place of that year's in the size preferences.</param>
    public PredationYear Record(
        int year,
        Variable biomass,
        Variable? givenBiomass,
        Variable vulnerability,
        OtherWeights? otherWeights = null
    )
    {
        Variable consumption = Consumption(year, biomass, givenBiomass);
        var preference = new LinearMap(Pairs.Length, cells.Count, Preferences(year, otherWeights));

        Variable otherFood = input.EcosystemBiomass - sumOfCells.Of(biomass);

        // Σ ν·B over a prey's ages is ρ·Σ g·B, since ρ is the same at every age.
        Variable suitableBiomass = vulnerability * preference.Of(biomass);
        Variable food = toEveryClass.Of(otherFood) + Pairs.SumOverPrey(suitableBiomass);
        Variable perFood = 1 / food;
        Variable demand = Pairs.RepeatForEachPrey(consumption * perFood);

        // The transpose weights each pair by g, and sums over the predator classes for each prey age.
        Variable m2 = preference.TransposedOf(vulnerability * demand);
        return new PredationYear(m2, suitableBiomass, otherFood, perFood, demand);
    }

    /// <summary>Records each prey's share of each predator class's diet, Σ ν·B ÷ φ, by pair.</summary>
    public Variable DietShares(PredationYear feeding) =>
        feeding.SuitableBiomass * Pairs.RepeatForEachPrey(feeding.PerFood);

    /// <summary>
    /// The size preferences with a year's weights: by predator class, then by link, then by prey age.
    /// </summary>
    public List<PreferenceForAge> SizePreferences(int year, OtherWeights? otherWeights = null)
    {
        double WeightOf(int stock, int age) => otherWeights?.Invoke(stock, age) ?? input.WeightOf(stock, year, age);

        double[] preyWeights = Array.ConvertAll(cells.All, cell => WeightOf(cell.Stock, cell.Age));
        List<PreferenceForAge> preferences = [];
        foreach ((int classIndex, ClassOfPredator eater) in Pairs.Classes.Index())
        {
            double predatorWeight = eater.Predator.IsStock
                ? WeightOf(eater.Predator.Stock, eater.Class)
                : eater.Predator.Weight(year, eater.Class);
            foreach (PreySizePreference link in eater.Predator.Links)
            {
                foreach (int age in input.AgesOf(link.Prey))
                {
                    double preference = link.Preference(predatorWeight, preyWeights[cells.Of(link.Prey, age)]);
                    preferences.Add(new PreferenceForAge(classIndex, link.Prey, age, preference));
                }
            }
        }

        return preferences;
    }

    /// <summary>The size preferences as a matrix, with a row for each pair and a column for each cell.</summary>
    private IEnumerable<Term> Preferences(int year, OtherWeights? otherWeights)
    {
        foreach ((int classIndex, int prey, int age, double preference) in SizePreferences(year, otherWeights))
        {
            yield return new Term(Pairs.Of(prey, classIndex), cells.Of(prey, age), preference);
        }
    }

    /// <summary>CB·(predator B), in thousand tonnes a year by class.</summary>
    private Variable Consumption(int year, Variable biomass, Variable? givenBiomass)
    {
        double[] ratios = Array.ConvertAll(Pairs.Classes, eater => eater.Predator.ConsumptionRatio(year, eater.Class));
        List<Term> stockRatios = [];
        foreach ((int classIndex, ClassOfPredator eater) in Pairs.Classes.Index())
        {
            if (eater.Predator.IsStock)
            {
                stockRatios.Add(new Term(classIndex, cells.Of(eater.Predator.Stock, eater.Class), ratios[classIndex]));
            }
        }

        Variable consumption = biomass.Map(Pairs.Classes.Length, stockRatios);
        if (givenBiomass is not null)
        {
            consumption += givenBiomass.Value * ratios;
        }

        return consumption;
    }
}
