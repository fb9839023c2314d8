namespace Forage.Analyses.Core;

/// <summary>A series that tunes a run: a whole index, or one age of it.</summary>
/// <param name="Name">The index.</param>
/// <param name="Age">
/// The age, or the youngest of those that it sums; NaN for an index that is fitted as a total.
/// </param>
/// <param name="Observed">The observations that the run has seen, by year.</param>
/// <param name="Forecast">What the run expects in the year after its last.</param>
internal sealed record FittedIndex(string Name, double Age, IReadOnlyDictionary<int, double> Observed, double Forecast)
{
    /// <summary>
    /// Whether it then counts only year classes that the run has not estimated, and takes to be average.
    /// </summary>
    public bool IsOfRecruits { get; init; }

    /// <summary>
    /// How many years its data end before the run's, where another survey reaches beyond the catch. Its forecast is for
    /// a year that much earlier.
    /// </summary>
    public int YearsBehind { get; init; }

    /// <summary>Whether another run's series is of the same index and age.</summary>
    public bool IsSameSeries(FittedIndex other) => Name == other.Name && Age.Equals(other.Age);
}
