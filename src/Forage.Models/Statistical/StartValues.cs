using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Statistical;

/// <summary>
/// Rough values from the data: each stock in the steady state that would give its mean catch at a moderate F.
/// </summary>
internal sealed class StartValues
{
    private const double TypicalF = 0.3,
        TypicalM2 = 0.4;

    private readonly StatisticalInput input;
    private readonly double[][] numbers;
    private readonly double[] meanCatch;

    public StartValues(StatisticalInput input)
    {
        this.input = input;
        meanCatch =
        [
            .. input.Stocks.Select(one =>
                input.Years.Select(one.Catch.Total).Where(total => total > 0).DefaultIfEmpty(1).Average()
            ),
        ];
        numbers = [.. input.Stocks.Select(SteadyState)];
    }

    public double Numbers(int stock, int age) => numbers[stock][age - input.Stocks[stock].Stock.Ages.First];

    public double F(int stock, int year) =>
        TypicalF
        * (input.Stocks[stock].Catch.Total(year) is > 0 and double total ? Math.Sqrt(total / meanCatch[stock]) : 1);

    /// <summary>
    /// The ρ at which the prey would have its mean observed share of the diet, or without diets a twentieth.
    /// </summary>
    public double Vulnerability(Predator predator, SizeLink link)
    {
        Stock prey = input.Stocks[link.Prey].Stock;
        int year = input.Years.First,
            position = Array.IndexOf(predator.Links, link);
        double food = predator.Classes.Average(one =>
            prey.Ages.Sum(age =>
                link.Preference(predator.Weight(year, one), prey.Weight!.At(year, age, 0))
                * Numbers(link.Prey, age)
                * prey.Weight.At(year, age, 0)
            )
        );
        double share = predator.Diets.Select(diet => diet.Proportions[position]).DefaultIfEmpty(0.05).Average();
        return Math.Clamp(Math.Clamp(share, 1e-3, 0.3) * input.EcosystemBiomass / (food + 1e-12), 1e-3, 1e5);
    }

    private double[] SteadyState(StatisticalStock one, int index)
    {
        (Stock stock, int year) = (one.Stock, input.Years.First);
        bool eaten = Array.Exists(input.Predators, predator =>
            Array.Exists(predator.Links, link => link.Prey == index)
        );
        double[] perRecruit = new double[stock.Ages.Count];
        double alive = 1,
            yield = 0;
        foreach ((int i, int age) in stock.Ages.Index())
        {
            double f = one.Fishery.Ages.Contains(age) ? TypicalF * SelectivityCurve.Guess(one.Fishery, age) : 0,
                m = stock.M1[year, age] + (eaten ? TypicalM2 / (1 + i) : 0);
            perRecruit[i] = alive / (stock.HasPlusGroup && age == stock.Ages.Last ? 1 - Math.Exp(-f - m - 0.01) : 1);
            yield += perRecruit[i] * CatchEquation.Exploitation(f, m) * one.Measures.WeightInCatch(stock, year, age);
            alive *= Math.Exp(-f - m);
        }

        return Array.ConvertAll(perRecruit, n => n * meanCatch[index] / (yield + 1e-12));
    }
}
