namespace Forage.Models.Statistical;

/// <summary>The form of a selectivity curve.</summary>
internal enum SelectivityShape
{
    Logistic,
    DoubleLogistic,
    Free,
}

/// <summary>The selectivity of a fishery or survey, whose parameters are to be fitted.</summary>
/// <param name="Name">What the names of its parameters are made from.</param>
/// <param name="Shape">Its form.</param>
/// <param name="Ages">Outside these it is 0.</param>
/// <param name="ReferenceAge">The age at which it is 1.</param>
/// <param name="PlateauAge">A free selectivity has one value for all ages from this one on.</param>
internal sealed record Selectivity(
    string Name,
    SelectivityShape Shape,
    InclusiveRange Ages,
    int ReferenceAge,
    int PlateauAge
);
