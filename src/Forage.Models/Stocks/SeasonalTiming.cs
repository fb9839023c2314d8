using Forage.Models.Numerics;

namespace Forage.Models.Stocks;

/// <summary>
/// When in the year the fish of one age die: the shares of the yearly F and M that fall in each season. Within a season
/// both act evenly. A history, a forecast and the sums per recruit all step through the seasons with this.
/// </summary>
/// <param name="Seasons">The seasons.</param>
/// <param name="EntrySeason">The season, from 0, at whose start the fish enter. Only recruits can enter late.</param>
/// <param name="ShareOfF">By season, adding up to 1.</param>
/// <param name="ShareOfM">By season, adding up to 1.</param>
internal sealed record SeasonalTiming(Seasons Seasons, int EntrySeason, double[] ShareOfF, double[] ShareOfM)
{
    /// <summary>
    /// Amounts by season as shares of their sum. Where there are none, each season from the entry on counts by its
    /// length.
    /// </summary>
    public static double[] Shares(double[] amounts, Seasons seasons, int entrySeason)
    {
        bool hasAmounts = amounts.Skip(entrySeason).Sum() > 0;
        double[] weights = new double[seasons.Count];
        for (int season = entrySeason; season < weights.Length; season++)
        {
            weights[season] = hasAmounts ? amounts[season] : seasons.Fraction(season);
        }

        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>Whether the fish have entered by a time, which is a fraction of the year.</summary>
    public bool HasEnteredBy(double time) => time >= Seasons.Start(EntrySeason);

    public double ShareOfFBefore(double time) => ShareBefore(ShareOfF, time);

    public double ShareOfMBefore(double time) => ShareBefore(ShareOfM, time);

    /// <summary>
    /// The Baranov equation in each season s, for one fish that enters and for a yearly F and M. With l(s) alive at the
    /// start of a season, its mean numbers are N̄(s) = l(s)·(1 − e^(−Z(s)))/Z(s). The catch is Σ F(s)·N̄(s), and the
    /// natural deaths are Σ M(s)·N̄(s).
    /// </summary>
    public Exposure ExposureAt(double f, double m)
    {
        double alive = 1;
        double toFishing = 0;
        double toNaturalDeath = 0;
        for (int season = EntrySeason; season < Seasons.Count; season++)
        {
            double z = (f * ShareOfF[season]) + (m * ShareOfM[season]);
            double meanAlive = alive * Exponential.Relative(-z);
            toFishing += ShareOfF[season] * meanAlive;
            toNaturalDeath += ShareOfM[season] * meanAlive;
            alive *= Math.Exp(-z);
        }

        return new Exposure(toFishing, toNaturalDeath);
    }

    /// <summary>Σ (a season's share)·(the part of that season that has passed by a time).</summary>
    private double ShareBefore(double[] shares, double time)
    {
        double share = 0;
        for (int season = 0; season < shares.Length; season++)
        {
            double partPassed = (time - Seasons.Start(season)) / Seasons.Fraction(season);
            share += shares[season] * Math.Clamp(partPassed, 0, 1);
        }

        return share;
    }
}

/// <summary>The share of an age that is alive, on average, while each cause of death acts.</summary>
/// <param name="ToFishing">Times the yearly F, it is the share that is caught.</param>
/// <param name="ToNaturalDeath">Times the yearly M, it is the share that dies naturally.</param>
internal readonly record struct Exposure(double ToFishing, double ToNaturalDeath);
