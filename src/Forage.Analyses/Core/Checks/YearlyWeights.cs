using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Core;

/// <summary>Measures what is lost when a stock's yearly weights are replaced by their mean.</summary>
internal static class YearlyWeights
{
    /// <summary>
    /// For each year, weight ÷ (the mean weight over the years) − 1 on 1 January, averaged over the ages that weigh
    /// anything. The ages count by the size of their gap, and the result has the sign of their sum.
    /// </summary>
    public static Dictionary<int, double> GapsFromMean(Stock stock)
    {
        double Weight(int year, int age) => stock.Weight?.At(year, age, time: 0) ?? 0;
        Dictionary<int, double> meanAtAge = stock.Ages.ToDictionary(
            age => age,
            age => stock.Years.Average(year => Weight(year, age))
        );
        int[] ages = [.. stock.Ages.Where(age => meanAtAge[age] > 0)];

        double Gap(int year)
        {
            double[] gaps = Array.ConvertAll(ages, age => (Weight(year, age) / meanAtAge[age]) - 1);
            return gaps.Length == 0 ? 0 : Math.CopySign(gaps.Average(Math.Abs), gaps.Sum());
        }

        return stock.Years.ToDictionary(year => year, Gap);
    }

    /// <summary>"Its weights of 2002 lie 20% below their mean over the years."</summary>
    public static string Describe(int year, double gap)
    {
        string percent = Prose.Number(Math.Round(100 * Math.Abs(gap)));
        return $"Its weights of {year} lie {percent}% {(gap < 0 ? "below" : "above")} their mean over the years.";
    }
}
