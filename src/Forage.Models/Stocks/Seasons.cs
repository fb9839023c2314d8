namespace Forage.Models.Stocks;

/// <summary>The division of the year into seasons, the same in every year. Seasons count from 0.</summary>
public sealed class Seasons
{
    internal const double DaysInYear = 365;

    /// <summary>The days allowed for rounding, as in twelve months of 30.42 days.</summary>
    private const double RoundingDays = 0.1;

    private readonly double[] days;

    /// <summary>The fraction of the year at which each season starts, and then 1 for the end of the last.</summary>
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

        // The last season takes up the rounding.
        edges[^1] = 1;
    }

    /// <summary>The number of seasons.</summary>
    public int Count => days.Length;

    /// <summary>Whether seasons of these lengths are all positive and make up a year, but for rounding.</summary>
    internal static bool FillTheYear(IReadOnlyList<double> days)
    {
        bool allPositive = days.All(length => length > RoundingDays);
        return allPositive && Math.Abs(days.Sum() - DaysInYear) <= RoundingDays;
    }

    /// <summary>A season's length in days.</summary>
    internal double Days(int season) => days[season];

    /// <summary>When a season starts, as a fraction of the year.</summary>
    internal double Start(int season) => edges[season];

    /// <summary>When a season ends, as a fraction of the year.</summary>
    internal double End(int season) => edges[season + 1];

    /// <summary>The middle of a season, as a fraction of the year.</summary>
    internal double Midpoint(int season) => (Start(season) + End(season)) / 2;

    /// <summary>The season in which a fraction of the year falls.</summary>
    internal int At(double time)
    {
        int season = Count - 1;
        while (season > 0 && Start(season) > time)
        {
            season--;
        }

        return season;
    }

    /// <summary>A season's length, as a fraction of the year.</summary>
    internal double Fraction(int season) => End(season) - Start(season);
}
