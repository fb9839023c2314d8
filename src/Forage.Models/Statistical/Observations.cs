using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>A fishery's or a survey's observations.</summary>
/// <param name="Total">By calendar year; NaN where there is none. A catch is in thousand tonnes.</param>
/// <param name="ByAge">Numbers or proportions, NaN where missing. Only their ratios within a year count.</param>
/// <param name="Lambda">The weight of the total's squared log residuals.</param>
/// <param name="SampleSize">The weight of the age compositions.</param>
internal sealed record Observations(Func<int, double> Total, YearAgeTable ByAge, double Lambda, double SampleSize)
{
    /// <summary>The weight of a lognormal term with some CV: λ = 1/(2·ln(1 + CV²)).</summary>
    public static double LambdaOf(double cv) => 1 / (2 * Math.Log(1 + (cv * cv)));

    /// <summary>The columns of <see cref="ByAge"/> that have a number in a year.</summary>
    public int[] Columns(int year)
    {
        if (!ByAge.Years.Contains(year))
        {
            return [];
        }

        return [.. ByAge.Ages.Where(age => ByAge[year, age] >= 0)];
    }

    /// <summary>The mean of the totals above 0 in some years; 1 if there are none.</summary>
    public double MeanTotal(InclusiveRange years)
    {
        IEnumerable<double> totals = years.Select(Total).Where(total => total > 0);
        return totals.DefaultIfEmpty(1).Average();
    }
}
