using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>A predator's M1 as a function of how much of one prey it eats (McNamee 2018, manuscript III).</summary>
internal sealed class PreyDependentMortality(StatisticalInput input, Cells cells, FeedingPairs pairs)
{
    /// <summary>Keeps the power of x finite where nothing is eaten.</summary>
    private const double Tiny = 1e-12;

    /// <summary>x, per year: what some ages of a predator eat of the prey ÷ the biomass of some of its ages.</summary>
    public Variable PreyPerBiomass(Predator predator, PredationYear feeding, Variable biomass)
    {
        PreyDependence link = predator.PreyDependence!;
        IEnumerable<int> eatingPairs = link.EatingAges.Select(age =>
            pairs.Of(link.Prey, pairs.ClassIndex(predator, age))
        );
        IEnumerable<int> predatorCells = link.BiomassAges.Select(age => cells.Of(predator.Stock, age));

        Variable eaten = feeding.Eaten().Sum(eatingPairs);
        Variable predatorBiomass = biomass.Sum(predatorCells);
        return eaten / predatorBiomass;
    }

    /// <summary>
    /// Adds to a vector by cell the change that takes each group's mean M1 from the given one to
    /// 1 − exp(−(x/scale)^shape), per year.
    /// </summary>
    /// <param name="m1">What the change is added to.</param>
    /// <param name="year">The year of the given M1.</param>
    /// <param name="feeding">The year's predation.</param>
    /// <param name="biomass">Of the stocks, by cell.</param>
    public Variable AddChange(Variable m1, int year, PredationYear feeding, Variable biomass)
    {
        foreach (Predator predator in input.Predators)
        {
            if (predator.PreyDependence is null || !predator.PreyDependence.IsFitted)
            {
                continue;
            }

            Variable x = PreyPerBiomass(predator, feeding, biomass) + Tiny;
            foreach (MortalityGroup group in predator.PreyDependence.Groups)
            {
                Variable meanM1 = 1 - Exp(-Pow(x / group.Scale, group.Shape));
                m1 += ChangeAtAge(meanM1, predator.Stock, year, group.Ages);
            }
        }

        return m1;
    }

    /// <summary>(mean − given mean)·(given M1 ÷ given mean) by cell, so that the ages keep their ratios.</summary>
    private Variable ChangeAtAge(Variable meanM1, int stock, int year, InclusiveRange ages)
    {
        YearAgeTable givenM1 = input.Stocks[stock].Stock.M1;
        double givenMean = ages.Average(age => givenM1[year, age]);
        IEnumerable<Term> ratios = ages.Select(age => new Term(
            cells.Of(stock, age),
            0,
            givenM1[year, age] / givenMean
        ));
        return (meanM1 - givenMean).Map(cells.Count, ratios);
    }
}
