namespace Forage.Models.Stocks;

/// <summary>What a VPA needs to step through a stock's year by season.</summary>
/// <param name="Seasons">The seasons.</param>
/// <param name="Catch">
/// Thousands by season, over the stock's catch years and ages. The seasons add up to its catch.
/// </param>
/// <param name="RecruitSeason">
/// The season, from 0, at whose start the first age enters. That age's M1 is what it meets from then on.
/// </param>
internal sealed record SeasonalCatch(Seasons Seasons, YearAgeTable[] Catch, int RecruitSeason)
{
    /// <summary>The mean weight of a fish in each year's catch at each age, in kg.</summary>
    public YearAgeTable WeightInCatch(SizeAtAge weight) =>
        new(Catch[0].Years, Catch[0].Ages, (year, age) => MeanWeight(year, age, time => weight.At(year, age, time)));

    /// <summary>
    /// Σ C·W ÷ Σ C over the seasons, with W at each season's midpoint. In a year without any catch at that age, the
    /// seasons' lengths stand in for C.
    /// </summary>
    /// <param name="year">The year of the catch.</param>
    /// <param name="age">The age.</param>
    /// <param name="weightAt">W in kg, by fraction of the year.</param>
    public double MeanWeight(int year, int age, Func<double, double> weightAt)
    {
        bool wasCaught = Array.Exists(Catch, seasonCatch => seasonCatch[year, age] > 0);
        double weightedSum = 0;
        double totalShare = 0;
        for (int season = 0; season < Catch.Length; season++)
        {
            double share = wasCaught ? Catch[season][year, age] : Seasons.Fraction(season);
            weightedSum += share * weightAt(Seasons.Midpoint(season));
            totalShare += share;
        }

        return weightedSum / totalShare;
    }
}
