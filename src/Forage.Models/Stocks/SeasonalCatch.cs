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
    /// <summary>Each season's weight in proportion to its catch; without any catch, to its length.</summary>
    public YearAgeTable WeightInCatch(SizeAtAge weight) => new(Catch[0].Years, Catch[0].Ages, (year, age) =>
        {
            double[] shares =
            [
                .. Catch.Select(
                    (caught, season) =>
                        Array.Exists(Catch, any => any[year, age] > 0) ? caught[year, age] : Seasons.Fraction(season)
                ),
            ];
            return shares.Select((share, season) => share * weight.At(year, age, Seasons.Midpoint(season))).Sum()
                / shares.Sum();
        });
}
