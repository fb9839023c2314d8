using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>A stock's lengths or weights at the midpoint of every season, by year and age.</summary>
internal sealed class SeasonalSizes
{
    private readonly double[][] sizes;
    private readonly int firstYear,
        seasonCount;

    public SeasonalSizes(Stock stock, SizeAtAge size, Seasons seasons)
    {
        (firstYear, seasonCount) = (stock.Years.First, seasons.Count);
        sizes = new double[stock.Years.Count * seasonCount][];
        InclusiveRange ages = stock.Ages;
        for (int i = 0; i < sizes.Length; i++)
        {
            sizes[i] = new double[ages.Count];
            for (int age = ages.First; age <= ages.Last; age++)
            {
                sizes[i][age - ages.First] = size.At(
                    firstYear + (i / seasonCount),
                    age,
                    seasons.Midpoint(i % seasonCount)
                );
            }
        }
    }

    public double[] ByAge(int year, int season) => sizes[((year - firstYear) * seasonCount) + season];
}
