using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>One year's predation. Vectors by pair run over the predator classes for each prey in turn.</summary>
/// <param name="M2">By cell.</param>
/// <param name="Food">ν·B summed over the prey's ages, by pair.</param>
/// <param name="Other">Other food: one number.</param>
/// <param name="PerFood">1/φ, by class.</param>
/// <param name="Demand">Consumption ÷ φ, by pair.</param>
internal sealed record PredationYear(Variable M2, Variable Food, Variable Other, Variable PerFood, Variable Demand);

/// <summary>
/// Type II predation from the biomass on 1 January: M2 = Σ CB·B·ν/φ, with ν = ρ·g and φ = other food + Σ ν·B. The fit
/// and the projections both record these equations.
/// </summary>
internal sealed class Predation
{
    private readonly StatisticalInput input;
    private readonly Cells cells;
    private readonly LinearMap total,
        toClasses;

    public Predation(StatisticalInput input, Cells cells)
    {
        (this.input, this.cells) = (input, cells);
        Classes = [.. input.Predators.SelectMany(predator => predator.Classes.Select(one => (predator, one)))];
        Prey = [.. input.Predators.SelectMany(predator => predator.Links).Select(link => link.Prey).Distinct().Order()];
        PerPrey = Tape.Padded(Classes.Length);
        total = new(1, cells.PerYear, cells.All.Select((_, cell) => new Term(0, cell)));
        toClasses = new(PerPrey, 1, Enumerable.Range(0, PerPrey).Select(one => new Term(one, 0)));
        ToPairs = new(
            Pairs,
            PerPrey,
            from prey in Prey
            from one in Enumerable.Range(0, Classes.Length)
            select new Term(Pair(prey, one), one)
        );
    }

    public (Predator Predator, int Class)[] Classes { get; }

    /// <summary>The stocks that are eaten.</summary>
    public int[] Prey { get; }

    /// <summary>The number of classes, padding included.</summary>
    public int PerPrey { get; }

    public int Pairs => Prey.Length * PerPrey;

    /// <summary>Repeats a vector by class for every prey.</summary>
    public LinearMap ToPairs { get; }

    public int Pair(int prey, int classIndex) => (Array.IndexOf(Prey, prey) * PerPrey) + classIndex;

    public int ClassIndex(Predator predator, int one) =>
        Array.FindIndex(Classes, other => ReferenceEquals(other.Predator, predator)) + one - predator.Classes.First;

    /// <summary>
    /// Where each pair's vulnerability stands in a vector, given that of each link; −1 for a pair without one.
    /// </summary>
    public int[] ByPair(Func<Predator, SizeLink, int> position) =>
        [
            .. from prey in Prey
            from one in Enumerable.Range(0, PerPrey)
            select one < Classes.Length
            && Array.Find(Classes[one].Predator.Links, link => link.Prey == prey) is { } link
                ? position(Classes[one].Predator, link)
                : -1,
        ];

    /// <summary>The size preference g of each pair for each cell, with a year's weights.</summary>
    public IEnumerable<Term> Preferences(int year)
    {
        double[] weights = Array.ConvertAll(cells.All, cell =>
            input.Stocks[cell.Stock].Stock.Weight!.At(year, cell.Age, 0)
        );
        return from one in Classes.Index()
            let weight = one.Item.Predator.Weight(year, one.Item.Class)
            from link in one.Item.Predator.Links
            let pair = Pair(link.Prey, one.Index)
            from age in input.Stocks[link.Prey].Stock.Ages
            select new Term(pair, cells.Of(link.Prey, age), link.Preference(weight, weights[cells.Of(link.Prey, age)]));
    }

    /// <summary>The biomass of the predators that are no stocks, by class.</summary>
    public double[] GivenBiomass(Func<Predator, int, double> biomass) =>
        [
            .. Classes.Select(one => one.Predator.Stock < 0 ? biomass(one.Predator, one.Class) : 0),
            .. new double[PerPrey - Classes.Length],
        ];

    /// <summary>Records one year, with that year's size preferences and consumption ratios.</summary>
    /// <param name="year">The year of the preferences and ratios.</param>
    /// <param name="biomass">Of the stocks, by cell.</param>
    /// <param name="given">Of the other predators, by class; null if there are none.</param>
    /// <param name="vulnerability">ρ, by pair.</param>
    public PredationYear Record(int year, Variable biomass, Variable? given, Variable vulnerability)
    {
        double[] ratios =
        [
            .. Classes.Select(one => one.Predator.ConsumptionRatio(year, one.Class)),
            .. new double[PerPrey - Classes.Length],
        ];
        Variable consumption = biomass.Map(
            PerPrey,
            from one in Classes.Index()
            where one.Item.Predator.Stock >= 0
            select new Term(one.Index, cells.Of(one.Item.Predator.Stock, one.Item.Class), ratios[one.Index])
        );
        consumption = given is { } more ? consumption + (more * ratios) : consumption;

        var preferences = new LinearMap(Pairs, cells.PerYear, Preferences(year));
        Variable other = input.EcosystemBiomass - total.Of(biomass),
            food = vulnerability * preferences.Of(biomass);
        Variable perFood = 1 / (toClasses.Of(other) + ToPairs.TransposedOf(food)),
            demand = ToPairs.Of(consumption * perFood);
        return new(preferences.TransposedOf(vulnerability * demand), food, other, perFood, demand);
    }

    /// <summary>x: what some ages of a predator eat of one prey, per biomass of some of its ages.</summary>
    public Variable ConsumptionRatio(Predator predator, PredationYear year, Variable biomass)
    {
        PreyDependence link = predator.PreyDependence!;
        return (year.Food * year.Demand).Map(
                1,
                link.EatingAges.Select(age => new Term(0, Pair(link.Prey, ClassIndex(predator, age))))
            ) / biomass.Map(1, link.BiomassAges.Select(age => new Term(0, cells.Of(predator.Stock, age))));
    }

    /// <summary>
    /// M1 by cell, after each prey-dependent group's has been rescaled to the mean that its Weibull curve gives.
    /// </summary>
    public Variable ResidualMortality(Variable m1, Func<int, int, double> givenM1, PredationYear year, Variable biomass)
    {
        foreach (Predator predator in input.Predators.Where(one => one.PreyDependence?.IsFitted == true))
        {
            Variable logRatio = ConsumptionRatio(predator, year, biomass).Log(1e-12);
            foreach (MortalityGroup group in predator.PreyDependence!.Groups)
            {
                double mean = group.Ages.Average(age => givenM1(predator.Stock, age));
                Variable wanted = 1 - (logRatio + -Math.Log(group.Scale)).Exp(group.Shape).Exp(-1);
                m1 += (wanted + -mean).Map(
                    cells.PerYear,
                    group.Ages.Select(age => new Term(
                        cells.Of(predator.Stock, age),
                        0,
                        givenM1(predator.Stock, age) / mean
                    ))
                );
            }
        }

        return m1;
    }
}
