namespace Forage.Models.Stocks;

/// <summary>
/// A survey or catch-per-effort series that tunes a VPA. Only ADAPT and ICA use more than numbers at single ages.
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

    /// <summary>The weight of its squared residuals in ADAPT and ICA.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>A further weight on each observation, by year and column; null for 1 everywhere.</summary>
    internal Func<int, int, double>? ResidualWeights { get; init; }

    /// <summary>
    /// The year after the last catch, if the index has a survey then that is to be used; otherwise null. ADAPT and ICA
    /// then compare the survey after their last year with the survivors, and do so in a run of fewer years too.
    /// </summary>
    internal int? YearAfterCatch { get; init; }

    /// <summary>How the stock's SSB is counted, if that is what the index measures; otherwise null.</summary>
    internal StockMeasures? Spawners { get; init; }

    /// <summary>The catch and effort of which the index is the ratio; null if it was given as an index.</summary>
    internal FleetCatch? Fleet { get; init; }

    /// <summary>The ages that one column counts. Only the last column can count several.</summary>
    internal InclusiveRange AgesOf(int column)
    {
        if (column != Values.Ages.Last || LastColumnThroughAge is null)
        {
            return new InclusiveRange(column, column);
        }

        return new InclusiveRange(column, Math.Max(column, LastColumnThroughAge.Value));
    }

    /// <summary>The years of the catch in which a column has an observation.</summary>
    internal IEnumerable<int> ObservedYears(int column, InclusiveRange catchYears) =>
        Values.Years.Overlap(catchYears).Where(year => Values[year, column] > 0);

    /// <summary>Whether ADAPT and ICA leave an observation out, since its weight is 0.</summary>
    internal bool IsLeftOut(int year, int column) => ResidualWeights?.Invoke(year, column) == 0;

    /// <summary>A warning whose message follows the index's name.</summary>
    internal Finding Warning(Stock stock, string message) =>
        Fleet is null
            ? Finding.Warning(stock.Name, $"indices.{Name}", $"index \"{Name}\" {message}")
            : Finding.Warning(stock.Name, $"fleets.{Name}", $"fleet \"{Name}\" {message}");

    /// <summary>An error whose message follows the index's name.</summary>
    internal Finding Error(Stock stock, string message) => Warning(stock, message) with { IsError = true };

    /// <summary>A warning that some columns do not tune the VPA.</summary>
    internal Finding NotUsedAt(Stock stock, IEnumerable<int> ages, string reason) =>
        Warning(stock, $"is not used at {Prose.Runs("age", ages)}: {reason}");

    /// <summary>The columns that count numbers at a single true catch age.</summary>
    internal InclusiveRange SingleAges(InclusiveRange trueAges)
    {
        if (!HasNumbersAtAge())
        {
            return InclusiveRange.Empty;
        }

        int lastSingleAge = LastColumnSumsAges() ? Values.Ages.Last - 1 : Values.Ages.Last;
        return new InclusiveRange(Values.Ages.First, lastSingleAge).Overlap(trueAges);
    }

    /// <summary>
    /// Warns of what is lost to a method that tunes only <see cref="SingleAges"/> in the years of the catch.
    /// </summary>
    internal void WarnOfOtherColumns(Stock stock, string method, List<Finding> findings)
    {
        if (!HasNumbersAtAge())
        {
            string obstacle = IsBiomass ? "measures biomass" : "sums several ages";
            string reason = $"{method} needs numbers at age, and this {obstacle}; method = \"adapt\" can use it";
            findings.Add(Warning(stock, $"is not used: {reason}"));
            return;
        }

        if (YearAfterCatch is { } year)
        {
            string reason = $"it lies outside the years of the catch, where {method} cannot use it";
            findings.Add(Warning(stock, $"is not used in {year}: {reason}; method = \"adapt\" can"));
        }

        InclusiveRange usable = SingleAges(stock.TrueAges);
        if (usable != Values.Ages)
        {
            string reason = $"{method} tunes only single ages among the true catch ages {stock.TrueAges}";
            findings.Add(NotUsedAt(stock, Values.Ages.Except(usable), reason));
        }
    }

    private bool LastColumnSumsAges() => AgesOf(Values.Ages.Last).Count > 1;

    private bool HasNumbersAtAge()
    {
        bool isAgeAggregated = Values.Ages.Count == 1 && LastColumnSumsAges();
        return !IsBiomass && !isAgeAggregated;
    }
}
