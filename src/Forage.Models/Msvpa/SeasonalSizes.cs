using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>The weights (kg) and lengths (cm) of the stocks in a food web, at the midpoint of every season.</summary>
internal sealed class SeasonalSizes(MsvpaInput input)
{
    private readonly InclusiveRange years = input.Years;
    private readonly Seasons seasons = input.Seasons;

    /// <summary>By stock, period (a season of a year) and age; null for a stock that has not been measured.</summary>
    private readonly double[][]?[] weights = new double[input.Stocks.Count][][];

    /// <summary>Laid out as the weights are; null also for a stock without lengths.</summary>
    private readonly double[][]?[] lengths = new double[input.Stocks.Count][][];

    /// <summary>Takes the sizes of the stock at an index of the input, in place of any that it had before.</summary>
    public void Measure(int index, Stock stock)
    {
        weights[index] = AtMidpoints(stock.Weight!, stock.Ages);
        lengths[index] = stock.Length is null ? null : AtMidpoints(stock.Length, stock.Ages);
    }

    /// <summary>One stock's weights by age.</summary>
    public double[] Weights(int stock, int year, int season) => weights[stock]![Period(year, season)];

    /// <summary>The lengths by stock and age; empty for a stock without any.</summary>
    public double[][] Lengths(int year, int season)
    {
        int period = Period(year, season);
        return Array.ConvertAll(lengths, byPeriod => byPeriod?[period] ?? []);
    }

    /// <summary>Whether every length in a season is what it was in that season of the year before.</summary>
    public bool LengthsRepeat(int year, int season)
    {
        if (year == years.First)
        {
            return false;
        }

        int period = Period(year, season);
        int yearBefore = Period(year - 1, season);
        foreach (double[][]? byPeriod in lengths)
        {
            if (byPeriod is not null && !byPeriod[period].AsSpan().SequenceEqual(byPeriod[yearBefore]))
            {
                return false;
            }
        }

        return true;
    }

    private int Period(int year, int season) => ((year - years.First) * seasons.Count) + season;

    private double[][] AtMidpoints(SizeAtAge size, InclusiveRange ages)
    {
        double[][] byPeriod = new double[years.Count * seasons.Count][];
        for (int year = years.First; year <= years.Last; year++)
        {
            for (int season = 0; season < seasons.Count; season++)
            {
                double[] byAge = new double[ages.Count];
                for (int age = ages.First; age <= ages.Last; age++)
                {
                    byAge[age - ages.First] = size.At(year, age, seasons.Midpoint(season));
                }

                byPeriod[Period(year, season)] = byAge;
            }
        }

        return byPeriod;
    }
}
