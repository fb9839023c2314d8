using Forage.Models.Stocks;

namespace Forage.Models.Forecasting.Daily;

/// <summary>
/// One pass of a daily forecast through the year of a stock that is fished by season. It sums the catch, and notes in
/// which seasons the natural deaths fell. Arrays run over the ages, and numbers are thousands.
/// </summary>
internal sealed class SeasonalFishery(StockYear year, SeasonalTiming[] timing)
{
    private readonly Seasons seasons = timing[0].Seasons;
    private readonly double[] caught = new double[timing.Length];

    /// <summary>M1 + M2 accumulated over a season, by age and season.</summary>
    private readonly double[][] seasonalM = Array.ConvertAll(timing, ofAge => new double[ofAge.Seasons.Count]);

    // The year's running sums as they stood when the season began.
    private readonly double[] meanAliveBefore = new double[timing.Length];
    private readonly double[] m2Before = new double[timing.Length];

    /// <summary>The rate of fishing in a season, per year: F·(the season's share of F) ÷ (its length).</summary>
    public double FPerYear(int age, int season) =>
        year.F[age] * timing[age].ShareOfF[season] / seasons.Fraction(season);

    /// <summary>Adds the season's catch, which is its rate of fishing times the fish-years lived in it.</summary>
    public void EndSeason(int season)
    {
        for (int age = 0; age < caught.Length; age++)
        {
            double fishYears = year.MeanAlive[age] - meanAliveBefore[age];
            caught[age] += FPerYear(age, season) * fishYears;

            double m1 = year.Biology.M1[age] * seasons.Fraction(season);
            double m2 = year.M2[age] - m2Before[age];
            seasonalM[age][season] = m1 + m2;
        }

        year.MeanAlive.CopyTo(meanAliveBefore, 0);
        year.M2.CopyTo(m2Before, 0);
    }

    /// <summary>Gives the year its catch, and the seasons of M that decide who lived to spawn.</summary>
    public void EndYear()
    {
        SeasonalTiming AsLived(SeasonalTiming planned, int age) =>
            planned with
            {
                ShareOfM = SeasonalTiming.Shares(seasonalM[age], seasons, planned.EntrySeason),
            };

        caught.CopyTo(year.Catch, 0);
        year.SetTiming([.. timing.Select(AsLived)]);
    }
}
