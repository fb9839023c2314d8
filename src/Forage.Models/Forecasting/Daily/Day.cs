using Forage.Models.Stocks;

namespace Forage.Models.Forecasting.Daily;

/// <summary>One step of a year, about a day long. Its start and end are fractions of the year.</summary>
internal readonly record struct Day(int Season, double Start, double End)
{
    /// <summary>As a fraction of the year.</summary>
    public double Length => End - Start;

    public double Midday => (Start + End) / 2;

    /// <summary>The days of a year. Each season is divided evenly into the nearest whole number of them.</summary>
    public static Day[] AllOf(Seasons seasons)
    {
        List<Day> days = [];
        for (int season = 0; season < seasons.Count; season++)
        {
            int count = Math.Max(1, (int)Math.Round(seasons.Days(season)));
            double start = seasons.Start(season);
            for (int day = 1; day < count; day++)
            {
                double end = seasons.Start(season) + (seasons.Fraction(season) * day / count);
                days.Add(new Day(season, start, end));
                start = end;
            }

            days.Add(new Day(season, start, seasons.End(season)));
        }

        return [.. days];
    }

    /// <summary>Whether a time of the year is reached in the course of this day.</summary>
    public bool Reaches(double time) => Start < time && End >= time;
}
