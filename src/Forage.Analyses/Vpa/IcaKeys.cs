using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Vpa;

/// <summary>The keys of a <c>vpa</c> table that only integrated catch at age takes.</summary>
internal static class IcaKeys
{
    public static readonly QuantityKey CatchWeights = new(
        "catch_residual_weights",
        [Year, Age],
        new Bounds(0, 1e12),
        "The weight of each squared log residual of the catch in ICA; 0 leaves a catch out. "
            + "A year or age that it does not give has the weight 1."
    )
    {
        Label = "Weights of catch residuals",
        Otherwise = "1",
    };

    public static readonly TextListKey AbsoluteIndices = new(
        "absolute_indices",
        "The indices that ICA takes to equal the stock (q = 1), in thousands or tonnes."
    )
    {
        Picks = NameLists.Indices,
        Otherwise = "none",
    };

    public static readonly TextListKey PowerIndices = new(
        "power_indices",
        "The indices that ICA takes to be q·stock^k. All others are q·stock."
    )
    {
        Label = "Power-model indices",
        Picks = NameLists.Indices,
        Otherwise = "none",
    };

    public static readonly Key[] All = [CatchWeights, AbsoluteIndices, PowerIndices];
}
