using System.Runtime.InteropServices;
using Forage.Models.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// The feeding model at one moment: suitabilities from lengths, then food and predation from biomasses. Threads may
/// share it.
/// </summary>
internal sealed class FeedingModel
{
    /// <summary>Less food than this counts as none, so that demand ÷ food stays finite.</summary>
    public const double NoFood = 1e-200;

    private readonly FoodWeb web;
    private readonly Selector[] selectors;
    private readonly Run[][] runs;

    public FeedingModel(FoodWeb web)
    {
        this.web = web;
        Dictionary<BetaShape, BetaDistribution> curves = [];
        Dictionary<PreySizes, double[]> shares = [];
        Dictionary<(BetaShape, PreySizes), OtherPreySelection> selections = [];
        BetaDistribution Curve(BetaShape shape) =>
            CollectionsMarshal.GetValueRefOrAddDefault(curves, shape, out _) ??= new(shape.Alpha, shape.Beta);
        OtherPreySelection Selection(BetaShape shape, PreySizes sizes) =>
            CollectionsMarshal.GetValueRefOrAddDefault(selections, (shape, sizes), out _) ??= new(
                Curve(shape),
                sizes.MinLength,
                CollectionsMarshal.GetValueRefOrAddDefault(shares, sizes, out _) ??= OtherPreySelection.SharesByBin(
                    sizes
                )
            );
        selectors = Array.ConvertAll(web.Classes, one =>
            one.Habits.SizePreference is not { } shape
                ? new Selector(null, null, [])
                : new(
                    Curve(shape),
                    one.SizeClass?.Lengths is { } limits ? SizeSelection.WholeCentimetres(limits) : null,
                    Array.ConvertAll(one.Links, link =>
                        link.Prey.Other?.Sizes is { } sizes ? Selection(shape, sizes) : null
                    )
                )
        );

        runs = Array.ConvertAll(web.Classes, one => Runs(one.Links));
    }

    /// <summary>
    /// Sets the suitability of each entry of the food web: overlap × type preference × size selection.
    /// </summary>
    /// <param name="season">The season, for the overlap.</param>
    /// <param name="lengths">The lengths at this moment by stock and age, in cm.</param>
    /// <param name="suitabilities">Takes the result.</param>
    /// <param name="fleeting">
    /// Whether the stocks' lengths will not come again, so that nothing is worth keeping.
    /// </param>
    /// <param name="onlyGrowing">
    /// Whether to leave the entries in which neither predator nor prey grows with its food.
    /// </param>
    public void Suitabilities(
        int season,
        double[][] lengths,
        Span<double> suitabilities,
        bool fleeting = false,
        bool onlyGrowing = false
    )
    {
        for (int i = 0; i < web.Classes.Length; i++)
        {
            PredatorClass predator = web.Classes[i];
            (BetaDistribution? curve, double[]? classLengths, OtherPreySelection?[] ofOtherPrey) = selectors[i];
            ReadOnlySpan<double> own =
                curve is null || classLengths is not null
                    ? classLengths
                    : lengths[predator.StockIndex].AsSpan(predator.AgeIndex, 1);
            for (int j = 0; j < predator.Links.Length; j++)
            {
                FoodLink link = predator.Links[j];
                if (onlyGrowing && predator.Stock?.Growth is null && link.Prey.Stock?.Growth is null)
                {
                    continue;
                }

                Span<double> entries = suitabilities.Slice(link.FirstEntry, link.Prey.Cells);
                double preference = link.TypePreference * link.Overlap[season];
                if (curve is null || preference == 0)
                {
                    entries.Fill(preference);
                }
                else if (ofOtherPrey[j] is { } selection)
                {
                    entries[0] =
                        preference
                        * (fleeting && classLengths is null ? selection.Interpolated(own[0]) : selection.Exact(own));
                }
                else
                {
                    double[] preyLengths = lengths[link.Prey.StockIndex];
                    for (int age = 0; age < entries.Length; age++)
                    {
                        entries[age] = preference * SizeSelection.OfLength(curve, own, preyLengths[age]);
                    }
                }
            }
        }
    }

    /// <summary>SB = Σ suitability × biomass over the prey cells of each predator class, in tonnes.</summary>
    public void SuitableBiomass(double[] suitabilities, double[] preyBiomass, double[] byClass)
    {
        for (int i = 0; i < byClass.Length; i++)
        {
            double sum = 0;
            foreach (Run run in runs[i])
            {
                sum += Vectors.Dot(suitabilities.AsSpan(run.Entry, run.Length), preyBiomass.AsSpan(run.Cell));
            }

            byClass[i] = sum < NoFood ? 0 : sum;
        }
    }

    /// <summary>
    /// Eaten ÷ biomass of each prey cell, which is Σ suitability × consumption ÷ SB over the predator classes.
    /// </summary>
    public void Predation(double[] suitabilities, double[] consumption, double[] suitableBiomass, double[] byPreyCell)
    {
        Array.Clear(byPreyCell);
        for (int i = 0; i < consumption.Length; i++)
        {
            double pressure = suitableBiomass[i] == 0 ? 0 : consumption[i] / suitableBiomass[i];
            foreach (Run run in runs[i])
            {
                Vectors.AddScaled(byPreyCell.AsSpan(run.Cell, run.Length), pressure, suitabilities.AsSpan(run.Entry));
            }
        }
    }

    /// <summary>
    /// The energy density of a class's diet: Σ share × the prey's energy density. NaN if it has no food.
    /// </summary>
    public double DietEnergy(int predatorClass, double[] suitabilities, double[] preyBiomass, double[] energies)
    {
        double energy = 0,
            food = 0;
        foreach (Run run in runs[predatorClass])
        {
            for (int k = 0; k < run.Length; k++)
            {
                double suitable = suitabilities[run.Entry + k] * preyBiomass[run.Cell + k];
                energy += suitable * energies[run.Cell + k];
                food += suitable;
            }
        }

        return energy / food;
    }

    private static Run[] Runs(FoodLink[] links)
    {
        List<Run> runs = [];
        foreach (FoodLink link in links)
        {
            if (runs is [.., var last] && last.Cell + last.Length == link.Prey.FirstCell)
            {
                runs[^1] = last with { Length = last.Length + link.Prey.Cells };
            }
            else
            {
                runs.Add(new(link.FirstEntry, link.Prey.FirstCell, link.Prey.Cells));
            }
        }

        return [.. runs];
    }

    /// <summary>
    /// Entries of one class whose prey cells follow one another, so that they can be summed as vectors.
    /// </summary>
    private readonly record struct Run(int Entry, int Cell, int Length);

    /// <summary>
    /// A class's preference curve, its lengths if it is a size class, and its selection of each other prey by link.
    /// </summary>
    private sealed record Selector(BetaDistribution? Curve, double[]? Lengths, OtherPreySelection?[] OfOtherPrey);
}
