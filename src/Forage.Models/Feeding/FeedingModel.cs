using Forage.Models.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// Food and predation at one moment, from the suitabilities and the biomasses (MSVPA-X manual, chapter 3). Its arrays
/// are numbered as the <see cref="FoodWeb"/> describes. Threads may share it.
/// </summary>
internal sealed class FeedingModel(FoodWeb web)
{
    /// <summary>Less food than this counts as none, so that consumption ÷ food stays finite.</summary>
    private const double NoFood = 1e-200;

    /// <summary>The prey of each predator class.</summary>
    private readonly PreyBlock[][] blocksByClass = Array.ConvertAll(web.Classes, BlocksOf);

    /// <summary>SB = Σ suitability·B over the prey cells of each predator class, in tonnes.</summary>
    public void SuitableBiomass(double[] suitabilities, double[] preyBiomass, double[] byClass)
    {
        for (int predatorClass = 0; predatorClass < byClass.Length; predatorClass++)
        {
            double suitableBiomass = 0;
            foreach (PreyBlock block in blocksByClass[predatorClass])
            {
                ReadOnlySpan<double> suitability = suitabilities.AsSpan(block.FirstEntry, block.Length);
                ReadOnlySpan<double> biomass = preyBiomass.AsSpan(block.FirstCell);
                suitableBiomass += Vectors.Dot(suitability, biomass);
            }

            byClass[predatorClass] = suitableBiomass < NoFood ? 0 : suitableBiomass;
        }
    }

    /// <summary>
    /// Eaten ÷ B = Σ suitability·C/SB over the predator classes, for each prey cell. This is the M2 accumulated over
    /// the period in which the consumption C is eaten.
    /// </summary>
    public void Predation(double[] suitabilities, double[] consumption, double[] suitableBiomass, double[] byPreyCell)
    {
        Array.Clear(byPreyCell);
        for (int predatorClass = 0; predatorClass < consumption.Length; predatorClass++)
        {
            double food = suitableBiomass[predatorClass];
            double consumptionPerFood = food == 0 ? 0 : consumption[predatorClass] / food;
            foreach (PreyBlock block in blocksByClass[predatorClass])
            {
                Span<double> mortality = byPreyCell.AsSpan(block.FirstCell, block.Length);
                ReadOnlySpan<double> suitability = suitabilities.AsSpan(block.FirstEntry);
                Vectors.AddScaled(mortality, consumptionPerFood, suitability);
            }
        }
    }

    /// <summary>
    /// The energy density of a class's diet, Σ suitability·B·E ÷ SB over its prey cells, in the unit of the prey's
    /// energy densities E. It is NaN if the class has no food.
    /// </summary>
    public double DietEnergy(int predatorClass, double[] suitabilities, double[] preyBiomass, double[] energies)
    {
        double energy = 0;
        double suitableBiomass = 0;
        foreach (PreyBlock block in blocksByClass[predatorClass])
        {
            for (int i = 0; i < block.Length; i++)
            {
                int cell = block.FirstCell + i;
                double suitable = suitabilities[block.FirstEntry + i] * preyBiomass[cell];
                energy += suitable * energies[cell];
                suitableBiomass += suitable;
            }
        }

        return energy / suitableBiomass;
    }

    /// <summary>Joins the links of a predator class into as few blocks as their order allows.</summary>
    private static PreyBlock[] BlocksOf(PredatorClass predator)
    {
        List<PreyBlock> blocks = [];
        foreach (FoodLink link in predator.Links)
        {
            bool continuesLastBlock = blocks.Count > 0 && blocks[^1].NextCell == link.Prey.FirstCell;
            if (continuesLastBlock)
            {
                PreyBlock last = blocks[^1];
                blocks[^1] = last with { Length = last.Length + link.Prey.Cells };
            }
            else
            {
                blocks.Add(new PreyBlock(link.FirstEntry, link.Prey.FirstCell, link.Prey.Cells));
            }
        }

        return [.. blocks];
    }

    /// <summary>
    /// Entries of one class whose prey cells follow one another, so that they can be summed as vectors.
    /// </summary>
    private readonly record struct PreyBlock(int FirstEntry, int FirstCell, int Length)
    {
        public int NextCell => FirstCell + Length;
    }
}
