using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Feeding;

/// <summary>The feeding model at one moment: suitabilities from lengths, then food and predation from biomasses.</summary>
internal sealed class FeedingModel(FoodWeb web)
{
    private readonly SizeSelection sizeSelection = new();
    private readonly double[]?[] classLengths =
        [.. web.Classes.Select(one => one.SizeClass?.Lengths is { } limits ? SizeSelection.WholeCentimetres(limits) : null)];

    /// <summary>The suitability of each entry of the food web: overlap × type preference × size selection.</summary>
    /// <param name="season">The season, for the overlap.</param>
    /// <param name="lengthsByAge">The lengths of a stock's ages at this moment, in cm.</param>
    public double[] Suitabilities(int season, Func<Stock, double[]> lengthsByAge)
    {
        double[] suitabilities = new double[web.Entries];
        for (int i = 0; i < web.Classes.Length; i++)
        {
            PredatorClass predator = web.Classes[i];
            BetaShape? preference = predator.Habits.SizePreference;
            ReadOnlySpan<double> lengths = preference is null || predator.Stock is not { } self
                ? classLengths[i]
                : lengthsByAge(self).AsSpan(predator.Class - self.Ages.First, 1);
            foreach (FoodLink link in predator.Links)
            {
                Span<double> entries = suitabilities.AsSpan(link.FirstEntry, link.Prey.Cells);
                entries.Fill(link.TypePreference * link.Overlap[season]);
                if (preference is not { } shape || entries[0] == 0)
                {
                    continue;
                }

                if (link.Prey.Stock is not { } stock)
                {
                    entries[0] *= sizeSelection.OfOtherPrey(shape, lengths, link.Prey.Other!.Sizes!.Value);
                    continue;
                }

                BetaDistribution curve = sizeSelection.Curve(shape);
                double[] preyLengths = lengthsByAge(stock);
                for (int age = 0; age < entries.Length; age++)
                {
                    entries[age] *= SizeSelection.OfLength(curve, lengths, preyLengths[age]);
                }
            }
        }

        return suitabilities;
    }

    /// <summary>SB = Σ suitability × biomass over the prey cells of each predator class, in tonnes.</summary>
    public void SuitableBiomass(ReadOnlySpan<double> suitabilities, ReadOnlySpan<double> preyBiomass, Span<double> byClass)
    {
        for (int i = 0; i < web.Classes.Length; i++)
        {
            double sum = 0;
            IReadOnlyList<FoodLink> links = web.Classes[i].Links;
            for (int j = 0; j < links.Count; j++)
            {
                FoodLink link = links[j];
                for (int cell = 0; cell < link.Prey.Cells; cell++)
                {
                    sum += suitabilities[link.FirstEntry + cell] * preyBiomass[link.Prey.FirstCell + cell];
                }
            }

            byClass[i] = sum;
        }
    }

    /// <summary>Eaten ÷ biomass of each prey cell, which is Σ suitability × consumption ÷ SB over the predator classes.</summary>
    public void Predation(ReadOnlySpan<double> suitabilities, ReadOnlySpan<double> consumption, ReadOnlySpan<double> suitableBiomass, Span<double> byPreyCell)
    {
        byPreyCell.Clear();
        for (int i = 0; i < web.Classes.Length; i++)
        {
            if (suitableBiomass[i] == 0)
            {
                continue;
            }

            IReadOnlyList<FoodLink> links = web.Classes[i].Links;
            for (int j = 0; j < links.Count; j++)
            {
                FoodLink link = links[j];
                for (int cell = 0; cell < link.Prey.Cells; cell++)
                {
                    byPreyCell[link.Prey.FirstCell + cell] += suitabilities[link.FirstEntry + cell] / suitableBiomass[i] * consumption[i];
                }
            }
        }
    }
}
