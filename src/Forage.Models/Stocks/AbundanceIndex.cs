namespace Forage.Models.Stocks;

/// <summary>
/// A survey or catch-per-effort series that tunes a VPA. Only ADAPT uses more than numbers at single ages.
/// </summary>
public sealed record AbundanceIndex
{
    /// <summary>The name shown in results.</summary>
    public required string Name { get; init; }

    /// <summary>The index in any unit. Only a positive cell is an observation; use NaN for a missing one.</summary>
    public required YearAgeTable Values { get; init; }

    /// <summary>The start and end of the sampling period, as fractions of the year.</summary>
    public required (double Start, double End) Timing { get; init; }

    /// <summary>
    /// The oldest age counted in the last column of <see cref="Values"/>, if that column sums several ages. An
    /// age-aggregated index is one such column, at its youngest age.
    /// </summary>
    public int? LastColumnThroughAge { get; init; }

    /// <summary>Whether it measures biomass rather than numbers.</summary>
    public bool IsBiomass { get; init; }

    /// <summary>
    /// How much each age counts in a column that sums several, such as maturity for an index of spawners; null for
    /// equally.
    /// </summary>
    public YearAgeTable? Selectivity { get; init; }

    /// <summary>The weight of its squared residuals in ADAPT.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The ages that one column counts.</summary>
    internal InclusiveRange AgesOf(int column) =>
        new(column, column == Values.Ages.Last ? Math.Max(column, LastColumnThroughAge ?? column) : column);

    internal Finding Warning(Stock stock, string message) =>
        Finding.Warning(stock.Name, $"indices.{Name}", $"index \"{Name}\" {message}");

    /// <summary>The columns that count numbers at one true catch age, with a warning about the others.</summary>
    internal InclusiveRange SingleAges(Stock stock, InclusiveRange trueAges, string method, List<Finding> findings)
    {
        bool sums = AgesOf(Values.Ages.Last).Count > 1;
        if (IsBiomass || (sums && Values.Ages.Count == 1))
        {
            findings.Add(
                Warning(
                    stock,
                    $"is not used: {method} needs numbers at age, and this {(IsBiomass ? "measures biomass" : "sums several ages")}; method = \"adapt\" can use it"
                )
            );
            return new(0, -1);
        }

        InclusiveRange usable = new InclusiveRange(Values.Ages.First, Values.Ages.Last - (sums ? 1 : 0)).Overlap(
            trueAges
        );
        if (usable != Values.Ages)
        {
            findings.Add(
                Warning(
                    stock,
                    $"is not used at {Prose.Runs("age", Values.Ages.Except(usable))}: {method} tunes only single ages among the true catch ages {trueAges}"
                )
            );
        }

        return usable;
    }
}
