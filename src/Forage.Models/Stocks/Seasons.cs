namespace Forage.Models.Stocks;

/// <summary>The division of the year into seasons, the same in every year. Seasons count from 0.</summary>
public sealed class Seasons
{
    internal const double DaysInYear = 365;
    private readonly double[] days;
    private readonly double[] edges;

    /// <summary>Seasons of the given lengths in days, which must add up to 365.</summary>
    public Seasons(IEnumerable<double> days)
    {
        this.days = [.. days];
        if (!FillTheYear(this.days))
        {
            throw new ArgumentException("Seasons must have positive lengths that add up to 365 days.", nameof(days));
        }

        edges = new double[Count + 1];
        for (int season = 0; season < Count; season++)
        {
            edges[season + 1] = edges[season] + (this.days[season] / DaysInYear);
        }

        edges[^1] = 1;
    }

    /// <summary>The number of seasons.</summary>
    public int Count => days.Length;

    /// <summary>A tenth of a day is allowed for rounding, as in twelve months of 30.42 days.</summary>
    internal static bool FillTheYear(IReadOnlyList<double> days) =>
        days.All(length => length > 0.1) && Math.Abs(days.Sum() - DaysInYear) <= 0.1;

    internal double Days(int season) => days[season];

    internal double Start(int season) => edges[season];

    internal double End(int season) => edges[season + 1];

    internal double Midpoint(int season) => (edges[season] + edges[season + 1]) / 2;

    internal double Fraction(int season) => edges[season + 1] - edges[season];
}
