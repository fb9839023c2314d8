using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Statistical;

/// <summary>
/// Rough values from the data: each stock in the steady state that would give its mean catch at a moderate F.
/// </summary>
internal sealed class StartValues
{
    private const double TypicalF = 0.3;

    /// <summary>The M2 of a prey's first age. The second has half of it, the third a third, and so on.</summary>
    private const double TypicalM2 = 0.4;

    /// <summary>Added to the Z of a plus group, which keeps it finite where nothing dies.</summary>
    private const double PlusGroupExtraZ = 0.01;

    // A prey's share of the diet starts at this without diet samples, and otherwise within these limits.
    private const double TypicalDietShare = 0.05;
    private const double LeastDietShare = 1e-3;
    private const double MostDietShare = 0.3;

    private const double LeastVulnerability = 1e-3;
    private const double MostVulnerability = 1e5;

    /// <summary>Keeps a divisor above 0.</summary>
    private const double Tiny = 1e-12;

    private readonly StatisticalInput input;
    private readonly double[] meanCatch;
    private readonly double[][] numbers;

    public StartValues(StatisticalInput input)
    {
        this.input = input;
        meanCatch = Array.ConvertAll(input.Stocks, stock => stock.Catch.MeanTotal(input.Years));
        numbers = [.. input.StockIndices.Select(SteadyState)];
    }

    /// <summary>In millions.</summary>
    public double Numbers(int stock, int age) => numbers[stock][age - input.AgesOf(stock).First];

    /// <summary>The typical F, times the square root of the year's catch over the mean catch.</summary>
    public double F(int stock, int year)
    {
        double total = input.Stocks[stock].Catch.Total(year);
        return total > 0 ? TypicalF * Math.Sqrt(total / meanCatch[stock]) : TypicalF;
    }

    /// <summary>
    /// The ρ at which the prey would have its mean observed share of the diet: share ≈ ρ·Σ g·B ÷ ecosystem biomass.
    /// </summary>
    public double Vulnerability(Predator predator, PreySizePreference link)
    {
        int linkIndex = Array.IndexOf(predator.Links, link);
        IEnumerable<double> observedShares = predator.Diets.Select(diet => diet.Proportions[linkIndex]);
        double meanShare = observedShares.DefaultIfEmpty(TypicalDietShare).Average();
        double share = Math.Clamp(meanShare, LeastDietShare, MostDietShare);

        double preferredBiomass = predator.Classes.Average(ageOrSize => PreferredBiomass(predator, ageOrSize, link));
        double vulnerability = share * input.EcosystemBiomass / (preferredBiomass + Tiny);
        return Math.Clamp(vulnerability, LeastVulnerability, MostVulnerability);
    }

    /// <summary>Σ g·N·W over the ages of a prey in the first year, in thousand tonnes.</summary>
    private double PreferredBiomass(Predator predator, int predatorClass, PreySizePreference link)
    {
        int year = input.Years.First;
        double predatorWeight = predator.Weight(year, predatorClass);
        double biomass = 0;
        foreach (int age in input.AgesOf(link.Prey))
        {
            double preyWeight = input.WeightOf(link.Prey, year, age);
            biomass += link.Preference(predatorWeight, preyWeight) * Numbers(link.Prey, age) * preyWeight;
        }

        return biomass;
    }

    /// <summary>Numbers at age: the survivors per recruit, times the mean catch ÷ the yield per recruit.</summary>
    private double[] SteadyState(int index)
    {
        StatisticalStock stock = input.Stocks[index];
        Stock biology = stock.Stock;
        int year = input.Years.First;
        bool isEaten = input.IsEaten(index);
        double[] perRecruit = new double[biology.Ages.Count];
        double survivors = 1;
        double yieldPerRecruit = 0;
        foreach ((int i, int age) in biology.Ages.Index())
        {
            double selectivity = stock.Fishery.Ages.Contains(age) ? SelectivityParameters.Guess(stock.Fishery, age) : 0;
            double f = TypicalF * selectivity;
            double m2 = isEaten ? TypicalM2 / (1 + i) : 0;
            double m = biology.M1[year, age] + m2;
            perRecruit[i] = survivors;
            if (stock.IsPlusGroup(age))
            {
                perRecruit[i] /= 1 - Math.Exp(-f - m - PlusGroupExtraZ);
            }

            yieldPerRecruit += perRecruit[i] * CatchEquation.Exploitation(f, m) * stock.WeightInCatch(year, age);
            survivors *= Math.Exp(-f - m);
        }

        return Array.ConvertAll(perRecruit, n => n * meanCatch[index] / (yieldPerRecruit + Tiny));
    }
}
