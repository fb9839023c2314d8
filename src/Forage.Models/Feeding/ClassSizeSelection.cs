using Forage.Models.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// The size selection S of one predator class for each of its prey. An age of a stock has one length at a time, and a
/// size class of a biomass predator is averaged over its whole centimetres. Lengths are cm, by stock and age.
/// </summary>
internal sealed class ClassSizeSelection
{
    private readonly PredatorClass predator;
    private readonly BetaDistribution preference;

    /// <summary>The lengths that stand for a size class; null for an age of a stock.</summary>
    private readonly double[]? sizeClassLengths;

    /// <summary>By link of the predator class; null where the prey is a stock.</summary>
    private readonly OtherPreySelection?[] otherPreySelections;

    private ClassSizeSelection(PredatorClass predator, BetaShape shape, SizeSelectionCache cache)
    {
        this.predator = predator;
        preference = cache.Preference(shape);
        if (predator.SizeClass?.Lengths is { } limits)
        {
            sizeClassLengths = SizeSelection.WholeCentimetres(limits);
        }

        otherPreySelections = new OtherPreySelection?[predator.Links.Length];
        for (int link = 0; link < predator.Links.Length; link++)
        {
            if (predator.Links[link].Prey.Other?.Sizes is { } sizes)
            {
                otherPreySelections[link] = cache.Selection(shape, sizes);
            }
        }
    }

    /// <summary>The selection of a predator class; null if it has no size preference.</summary>
    public static ClassSizeSelection? Of(PredatorClass predator, SizeSelectionCache cache) =>
        predator.Habits.SizePreference is { } shape ? new ClassSizeSelection(predator, shape, cache) : null;

    /// <summary>
    /// S for the other prey of one link. It is always exact for a size class, whose lengths never change.
    /// </summary>
    public double OfOtherPrey(int link, double[][] lengths, bool interpolate)
    {
        OtherPreySelection selection = otherPreySelections[link]!;
        ReadOnlySpan<double> predatorLengths = PredatorLengths(lengths);
        if (interpolate && sizeClassLengths is null)
        {
            return selection.Interpolated(predatorLengths[0]);
        }

        return selection.Exact(predatorLengths);
    }

    /// <summary>Writes a factor times S for each age of a prey stock.</summary>
    public void OfStock(int preyStock, double[][] lengths, double factor, Span<double> byAge)
    {
        ReadOnlySpan<double> predatorLengths = PredatorLengths(lengths);
        double[] preyLengths = lengths[preyStock];
        for (int age = 0; age < byAge.Length; age++)
        {
            byAge[age] = factor * SizeSelection.OfLength(preference, predatorLengths, preyLengths[age]);
        }
    }

    private ReadOnlySpan<double> PredatorLengths(double[][] lengths)
    {
        if (sizeClassLengths is not null)
        {
            return sizeClassLengths;
        }

        return lengths[predator.StockIndex].AsSpan(predator.AgeIndex, 1);
    }
}
