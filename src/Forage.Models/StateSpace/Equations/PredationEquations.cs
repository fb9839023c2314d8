using Forage.Models.Numerics;
using Forage.Models.Statistical;
using static Forage.Models.Numerics.Formula;

namespace Forage.Models.StateSpace;

/// <summary>What one class of a predator finds and takes in one year. Biomass is in thousand tonnes.</summary>
/// <param name="PreferredBiomass">Σ g·B over the ages of each of its prey, by link.</param>
/// <param name="LogFood">ln φ, where φ = other food + Σ ρ·g·B is all the food that it can get.</param>
/// <param name="Demand">CB·(its own biomass) ÷ φ, per year.</param>
internal sealed record ClassFeeding(Formula[] PreferredBiomass, Formula LogFood, Formula Demand);

/// <summary>
/// One year of type II predation (McNamee 2018, manuscript I). The biomass on 1 January comes from the states of that
/// year, so nothing is iterated. A predator may be a prey, and may eat its own kind.
/// </summary>
internal sealed class PredationEquations
{
    private const double TonnesPerThousandTonnes = 1000;

    private readonly StockEquations[] stocks;
    private readonly Predator[] predators;
    private readonly Unknowns unknowns;
    private readonly int year;
    private readonly Dictionary<(string Predator, int Class), ClassFeeding> feeding = [];

    public PredationEquations(StateSpaceInput input, StockEquations[] stocks, Unknowns unknowns, int year)
    {
        this.stocks = stocks;
        this.unknowns = unknowns;
        this.year = year;
        predators = input.Predators;

        Formula allStocks = Sum(stocks.Select(stock => stock.Biomass(year))) / TonnesPerThousandTonnes;
        OtherFood = (input.EcosystemBiomass - allStocks).Stored();
        LogOtherFood = Log(OtherFood);
        foreach (Predator predator in predators)
        {
            foreach (int eater in predator.Classes)
            {
                feeding.Add((predator.Name, eater), Feed(predator, eater));
            }
        }
    }

    /// <summary>The ecosystem's biomass less that of all the stocks, in thousand tonnes.</summary>
    public Formula OtherFood { get; }

    /// <summary>It is not finite if the stocks leave no other food.</summary>
    public Formula LogOtherFood { get; }

    public ClassFeeding FeedingOf(Predator predator, int eater) => feeding[(predator.Name, eater)];

    /// <summary>M2 = Σ ρ·g·demand over the predators and their classes, per year.</summary>
    public Formula M2(int prey, int age)
    {
        List<Formula> byPredator = [];
        foreach (Predator predator in predators)
        {
            if (predator.LinkTo(prey) is { } link)
            {
                Formula DemandOf(int eater) =>
                    Preference(predator, eater, link, age) * FeedingOf(predator, eater).Demand;
                byPredator.Add(Vulnerability(predator, link) * Sum(predator.Classes.Select(DemandOf)));
            }
        }

        return Sum(byPredator).Stored();
    }

    /// <summary>
    /// The log of a prey's share of a class's diet, ρ·Σ g·B ÷ φ; null if no age of it is of a size to be eaten. The
    /// link after the last stands for other food.
    /// </summary>
    public Formula? LogShare(Predator predator, int eater, int link)
    {
        ClassFeeding ofClass = FeedingOf(predator, eater);
        if (link == predator.Links.Length)
        {
            return LogOtherFood - ofClass.LogFood;
        }

        if (ofClass.PreferredBiomass[link].IsConstant)
        {
            return null;
        }

        Formula logVulnerability = unknowns.Parameter(predator.Name, NameOfVulnerability(predator.Links[link]));
        return logVulnerability + Log(ofClass.PreferredBiomass[link]) - ofClass.LogFood;
    }

    /// <summary>ρ.</summary>
    public Formula Vulnerability(Predator predator, PreySizePreference link) =>
        unknowns.Exp(predator.Name, NameOfVulnerability(link));

    /// <summary>g, a class's preference for the size of one age of a prey.</summary>
    public double Preference(Predator predator, int eater, PreySizePreference link, int age) =>
        link.Preference(WeightOf(predator, eater), stocks[link.Prey].Weight(year, age, time: 0));

    private ClassFeeding Feed(Predator predator, int eater)
    {
        Formula[] preferred = Array.ConvertAll(predator.Links, link => PreferredBiomass(predator, eater, link));
        Formula suitable = Sum(predator.Links.Select((link, i) => Vulnerability(predator, link) * preferred[i]));
        Formula logFood = Log(OtherFood + suitable);

        double consumptionRatio = predator.ConsumptionRatio(year, eater);
        Formula biomassPerFood = predator.IsStock
            ? WeightOf(predator, eater)
                / TonnesPerThousandTonnes
                * Exp(stocks[predator.Stock].LogN(year, eater) - logFood)
            : predator.Biomass!(year, eater) * Exp(-logFood);
        return new ClassFeeding(preferred, logFood, consumptionRatio * biomassPerFood);
    }

    private Formula PreferredBiomass(Predator predator, int eater, PreySizePreference link)
    {
        StockEquations prey = stocks[link.Prey];
        Formula OfAge(int age) =>
            Preference(predator, eater, link, age) * prey.Weight(year, age, time: 0) * prey.N(year, age);

        return (Sum(prey.Input.Ages.Select(OfAge)) / TonnesPerThousandTonnes).Stored();
    }

    private double WeightOf(Predator predator, int eater) =>
        predator.IsStock ? stocks[predator.Stock].Weight(year, eater, time: 0) : predator.Weight(year, eater);

    private string NameOfVulnerability(PreySizePreference link) =>
        ParameterNames.LogVulnerability(stocks[link.Prey].Name);
}
