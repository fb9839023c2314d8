using Forage.Models.Feeding;
using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Forecasting.Daily;

/// <summary>One stock's numbers and sizes as a daily forecast steps through a year. Arrays run over its ages.</summary>
internal sealed class DailyStock(int ages, PredatorGrowth? growth, double[] startSurplus)
{
    private readonly double[] grownWeights = new double[ages],
        grownLengths = new double[ages];
    private double[] surplusInJanuary = startSurplus;

    public PredatorGrowth? Growth => growth;

    public double[] Alive { get; } = new double[ages];

    public double[] Weights { get; private set; } = [];

    /// <summary>The weight above the input's, of a stock that grows with its food.</summary>
    public double[] Surplus { get; } = new double[startSurplus.Length];

    /// <summary>As a fraction of the year.</summary>
    public double DayLength { get; private set; }

    /// <summary>F + M1 over one day.</summary>
    public double[] OtherMortality { get; } = new double[ages];

    /// <summary>The share of the morning's fish that is alive on average over a day without predation.</summary>
    public double[] MeanSurvival { get; } = new double[ages];

    public double[] M2Today { get; } = new double[ages];

    /// <summary>The thousands alive on average over the day.</summary>
    public double[] MeanAlive { get; } = new double[ages];

    public void BeginYear(StockYear now, bool isFirst)
    {
        if (growth is not null)
        {
            surplusInJanuary = isFirst ? surplusInJanuary : PredatorGrowth.NextYear(Surplus);
            surplusInJanuary.CopyTo(Surplus, 0);
            YearBiology input = now.Biology;
            now.Biology = input with
            {
                Weight = [.. input.Weight.Zip(Surplus, (weight, surplus) => Math.Max(0, weight + surplus))],
                CatchWeight = [.. input.CatchWeight],
                SpawnerWeight = [.. input.SpawnerWeight],
            };
            NoteWeights(now, new(0, 0, 1));
        }
    }

    public void Restart(StockYear now)
    {
        now.N.CopyTo(Alive, 0);
        surplusInJanuary.CopyTo(Surplus, 0);
        Array.Clear(now.MeanAlive);
        Array.Clear(now.EatenAtAge);
        Array.Clear(now.M2);
        (now.Eaten, now.PredatorsFellShort) = (0, false);
    }

    public void BeginSeason(StockYear now, double dayLength)
    {
        DayLength = dayLength;
        for (int age = 0; age < Alive.Length; age++)
        {
            OtherMortality[age] = (now.F[age] + now.Biology.M1[age]) * dayLength;
            MeanSurvival[age] = Exponential.Relative(-OtherMortality[age]);
        }
    }

    /// <summary>Sets the day's weights from the input's, and returns its lengths.</summary>
    public double[] SetSizes(double[] weights, double[] lengths)
    {
        Weights = growth is null ? weights : grownWeights;
        for (int age = 0; growth is not null && age < weights.Length; age++)
        {
            grownWeights[age] = Math.Max(0, weights[age] + Surplus[age]);
            grownLengths[age] = growth.LengthOf(lengths[age], weights[age], grownWeights[age]);
        }

        return growth is null ? lengths : grownLengths;
    }

    /// <summary>Writes the biomass at age into an array from a position on, unless that is −1.</summary>
    public void Biomass(double[] into, int first)
    {
        double[] alive = Alive,
            weights = Weights;
        for (int age = 0; first >= 0 && age < alive.Length; age++)
        {
            into[first + age] = alive[age] * weights[age];
        }
    }

    /// <summary>
    /// On the days that reach mid-year and spawning, takes the grown weights as those of the catch and of the spawners.
    /// </summary>
    public void NoteWeights(StockYear now, Day day)
    {
        (Stock stock, StockMeasures measures) = (now.Stock.Future, now.Stock.Measures);
        void Note(double time, double[] into, Func<int, double> share)
        {
            for (int age = 0; age < into.Length; age++)
            {
                into[age] =
                    share(stock.Ages.First + age)
                    * Math.Max(0, growth!.Weight.At(0, stock.Ages.First + age, time) + Surplus[age]);
            }
        }

        bool wholeYear = day is { Start: 0, End: 1 };
        if (measures.CatchWeight is null && day.Start < 0.5 && day.End >= 0.5)
        {
            Note(0.5, now.Biology.CatchWeight, _ => 1);
        }

        if (wholeYear || (day.Start < measures.SpawningTime && day.End >= measures.SpawningTime))
        {
            Note(measures.SpawningTime, now.Biology.SpawnerWeight, age => measures.SpawningShare(now.Year, age));
        }
    }

    public void EndYear(StockYear now)
    {
        for (int age = 0; age < Alive.Length; age++)
        {
            (now.Catch[age], now.Survivors[age]) = (now.F[age] * now.MeanAlive[age], Alive[age]);
        }
    }
}
