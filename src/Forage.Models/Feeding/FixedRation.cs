namespace Forage.Models.Feeding;

/// <summary>A ration that follows neither temperature nor food (MSVPA-X manual, eq. 2.4).</summary>
/// <param name="Amount">What is eaten in a season, by calendar year and season from 0.</param>
/// <param name="IsPerFish">Whether that is kg for each fish, and not a share of body weight.</param>
internal sealed record FixedRation(Func<int, int, double> Amount, bool IsPerFish)
{
    /// <summary>
    /// The season's ration as a fraction of body weight, for a fish of a weight in kg. One without weight eats nothing.
    /// </summary>
    public double PerBodyWeight(int year, int season, double weight)
    {
        if (!IsPerFish)
        {
            return Amount(year, season);
        }

        return weight > 0 ? Amount(year, season) / weight : 0;
    }
}
