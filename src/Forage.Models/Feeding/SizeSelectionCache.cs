using Forage.Models.Numerics;

namespace Forage.Models.Feeding;

/// <summary>Lets predator classes with the same size preference share its tables, which are slow to make.</summary>
internal sealed class SizeSelectionCache
{
    private readonly Dictionary<BetaShape, BetaDistribution> preferences = [];
    private readonly Dictionary<PreySizes, double[]> sharesByBin = [];
    private readonly Dictionary<(BetaShape Preference, PreySizes Prey), OtherPreySelection> selections = [];

    public BetaDistribution Preference(BetaShape shape)
    {
        if (!preferences.TryGetValue(shape, out BetaDistribution? preference))
        {
            preference = new BetaDistribution(shape.Alpha, shape.Beta);
            preferences.Add(shape, preference);
        }

        return preference;
    }

    public OtherPreySelection Selection(BetaShape shape, PreySizes prey)
    {
        if (!selections.TryGetValue((shape, prey), out OtherPreySelection? selection))
        {
            selection = new OtherPreySelection(Preference(shape), prey.MinLength, SharesByBin(prey));
            selections.Add((shape, prey), selection);
        }

        return selection;
    }

    private double[] SharesByBin(PreySizes prey)
    {
        if (!sharesByBin.TryGetValue(prey, out double[]? shares))
        {
            shares = OtherPreySelection.SharesByBin(prey);
            sharesByBin.Add(prey, shares);
        }

        return shares;
    }
}
