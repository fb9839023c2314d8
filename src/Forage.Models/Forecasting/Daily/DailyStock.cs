using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting.Daily;

/// <summary>
/// One stock's numbers and sizes as a daily forecast steps through a year. Arrays run over its ages, numbers are
/// thousands, and mortalities are accumulated over one day.
/// </summary>
internal sealed class DailyStock(int ageCount, DailyGrowth? growth)
{
    /// <summary>Predators get no more than this share of an age in a day.</summary>
    private const double GreatestShareEaten = 0.99;

    /// <summary>Fewer fish than this are none, since rounding would soon take over.</summary>
    private const double Extinct = 1e-100;

    /// <summary>Up to this daily mortality, three passes of a short series give M2 to within 1e-8.</summary>
    private const double SmallMortality = 0.02;

    private const int SeriesPasses = 3;

    /// <summary>The numbers in the morning, until the day's deaths are taken off.</summary>
    private readonly double[] alive = new double[ageCount];

    /// <summary>F + M1.</summary>
    private readonly double[] otherMortality = new double[ageCount];

    /// <summary>The share of the morning's fish that is alive on average over a day without predation.</summary>
    private readonly double[] meanSurvivalWithoutPredation = new double[ageCount];

    /// <summary>Null unless the stock is fished by season.</summary>
    private SeasonalFishery? fishery;

    /// <summary>As a fraction of the year.</summary>
    private double dayLength;

    /// <summary>Null if its sizes are as given.</summary>
    public DailyGrowth? Growth => growth;

    /// <summary>At midday, in kg.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>At midday, in cm.</summary>
    public double[] Lengths { get; private set; } = [];

    public double[] M2Today { get; } = new double[ageCount];

    /// <summary>The numbers alive on average over the day.</summary>
    public double[] MeanAliveToday { get; } = new double[ageCount];

    /// <summary>Goes back to the numbers and weights of 1 January, and clears the year's sums.</summary>
    public void RestartYear(StockYear year)
    {
        year.N.CopyTo(alive, 0);
        growth?.RestartYear();
        Array.Clear(year.MeanAlive);
        Array.Clear(year.EatenAtAge);
        Array.Clear(year.M2);
        year.Eaten = 0;
        year.PredatorsFellShort = false;
        fishery = year.Biology.Timing is SeasonalTiming[] timing ? new SeasonalFishery(year, timing) : null;
    }

    /// <summary>Spreads the season's F and M1 evenly over its days.</summary>
    public void BeginSeason(StockYear year, Day firstDay)
    {
        dayLength = firstDay.Length;
        for (int age = 0; age < alive.Length; age++)
        {
            double fPerYear = fishery?.FPerYear(age, firstDay.Season) ?? year.F[age];
            otherMortality[age] = (fPerYear + year.Biology.M1[age]) * dayLength;
            meanSurvivalWithoutPredation[age] = Exponential.Relative(-otherMortality[age]);
        }
    }

    /// <summary>Takes the day's input sizes, or those to which a stock that follows its food has grown.</summary>
    public void SetSizes(double[] inputWeights, double[] inputLengths)
    {
        if (growth is null)
        {
            Weights = inputWeights;
            Lengths = inputLengths;
            return;
        }

        growth.SetSizes(inputWeights, inputLengths);
        Weights = growth.Weights;
        Lengths = growth.Lengths;
    }

    /// <summary>Writes B = (the morning's N)·(midday W) at age, in tonnes, into an array from a position on.</summary>
    public void WriteBiomass(double[] biomass, int first)
    {
        double[] n = alive;
        double[] weights = Weights;
        for (int age = 0; age < n.Length; age++)
        {
            biomass[first + age] = n[age] * weights[age];
        }
    }

    /// <summary>
    /// Takes off the day's deaths, and adds them to the year's sums. With Z = F + M1 + M2, the mean numbers are
    /// N̄ = N·(1 − e^(−Z))/Z, of which M2·N̄ are eaten and Z·N̄ die in all.
    /// </summary>
    /// <param name="year">Takes the sums.</param>
    /// <param name="sharesWanted">The share of each age that predators want; empty if nothing eats the stock.</param>
    public void Die(StockYear year, ReadOnlySpan<double> sharesWanted)
    {
        double[] n = alive;
        double[] weights = Weights;
        for (int age = 0; age < n.Length; age++)
        {
            bool canBeEaten = !sharesWanted.IsEmpty && weights[age] > 0;
            double shareWanted = canBeEaten ? sharesWanted[age] : 0;

            // These hold where nothing is wanted, and spare most ages an exponential.
            double m2 = shareWanted;
            double z = otherMortality[age];
            double meanAlive = n[age] * meanSurvivalWithoutPredation[age];
            if (shareWanted > 0)
            {
                bool isTooMuch = shareWanted > GreatestShareEaten;
                year.PredatorsFellShort |= isTooMuch && n[age] > 0;
                m2 = M2ThatTakes(isTooMuch ? GreatestShareEaten : shareWanted, otherMortality[age]);
                z += m2;
                meanAlive = n[age] * Exponential.Relative(-z);

                double eaten = m2 * meanAlive;
                year.M2[age] += m2;
                year.EatenAtAge[age] += eaten;
                year.Eaten += eaten * weights[age];
            }

            M2Today[age] = m2;
            MeanAliveToday[age] = meanAlive;
            year.MeanAlive[age] += meanAlive * dayLength;
            double survivors = n[age] - (z * meanAlive);
            n[age] = survivors > Extinct ? survivors : 0;
        }
    }

    public void EndSeason(int season) => fishery?.EndSeason(season);

    /// <summary>
    /// Sets the year's survivors and its catch. Unless the fishery is seasonal, C = F·(the mean numbers over the year).
    /// </summary>
    public void EndYear(StockYear year)
    {
        alive.CopyTo(year.Survivors, 0);
        if (fishery is not null)
        {
            fishery.EndYear();
            return;
        }

        for (int age = 0; age < alive.Length; age++)
        {
            year.Catch[age] = year.F[age] * year.MeanAlive[age];
        }
    }

    /// <summary>
    /// Solves eaten ÷ N = (M2/Z)·(1 − e^(−Z)) for the day's M2, where Z = M2 + other mortality (MSVPA-X manual, eq.
    /// 7.3).
    /// </summary>
    private static double M2ThatTakes(double shareEaten, double otherMortality)
    {
        if (shareEaten + otherMortality > SmallMortality)
        {
            return CatchEquation.FAtExploitation(shareEaten, otherMortality);
        }

        // M2 = share·Z/(1 − e^(−Z)), and Z/(1 − e^(−Z)) = 1 + Z/2 + Z²/12 − …
        double m2 = shareEaten;
        for (int pass = 0; pass < SeriesPasses; pass++)
        {
            double z = m2 + otherMortality;
            m2 = shareEaten * (1 + (z * (0.5 + (z * (1.0 / 12)))));
        }

        return m2;
    }
}
