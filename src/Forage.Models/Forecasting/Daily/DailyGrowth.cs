using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Models.Forecasting.Daily;

/// <summary>
/// The sizes of one stock that grows with its food, as a daily forecast steps through the years. Its weight is
/// W = W̄ + surplus, and at least 0, where W̄ is the input weight. Arrays run over its ages, in kg and cm.
/// </summary>
internal sealed class DailyGrowth(PredatorGrowth curve, double[] startSurplus)
{
    private const double MidYear = 0.5;

    private readonly double[] surplusThisMorning = new double[startSurplus.Length];

    private double[] surplusInJanuary = startSurplus;

    /// <summary>The weight above the input's, so far.</summary>
    public double[] Surplus { get; } = new double[startSurplus.Length];

    public double[] Weights { get; } = new double[startSurplus.Length];

    public double[] Lengths { get; } = new double[startSurplus.Length];

    /// <summary>
    /// Ages the surplus, and gives the year weights of its own. Until the days have been lived through, the catch and
    /// the spawners are taken to keep the surplus of 1 January.
    /// </summary>
    public void BeginYear(StockYear year, bool followsAnotherYear)
    {
        if (followsAnotherYear)
        {
            surplusInJanuary = PredatorGrowth.NextYear(Surplus);
        }

        RestartYear();
        YearBiology input = year.Biology;
        year.Biology = input with
        {
            Weight = [.. input.Weight.Select(WithSurplus)],
            CatchWeight = [.. input.CatchWeight],
            SpawnerWeight = [.. input.SpawnerWeight],
        };
        SetCatchWeights(year, day: default);
        SetSpawnerWeights(year, day: default);
    }

    public void RestartYear()
    {
        surplusInJanuary.CopyTo(Surplus, 0);
        surplusInJanuary.CopyTo(surplusThisMorning, 0);
    }

    /// <summary>Sets the day's weights and lengths from those of the input.</summary>
    public void SetSizes(double[] inputWeights, double[] inputLengths)
    {
        Surplus.CopyTo(surplusThisMorning, 0);
        for (int age = 0; age < inputWeights.Length; age++)
        {
            Weights[age] = WithSurplus(inputWeights[age], age);
            Lengths[age] = curve.LengthOf(inputLengths[age], inputWeights[age], Weights[age]);
        }
    }

    /// <summary>
    /// On the days that reach mid-year and spawning, takes the grown weights as those of the catch and of the spawners.
    /// </summary>
    public void UpdateCatchAndSpawnerWeights(StockYear year, Day day)
    {
        if (day.Reaches(MidYear))
        {
            SetCatchWeights(year, day);
        }

        if (day.Reaches(year.Projected.Measures.SpawningTime))
        {
            SetSpawnerWeights(year, day);
        }
    }

    private double WithSurplus(double inputWeight, int age) => Math.Max(0, inputWeight + Surplus[age]);

    /// <summary>The weight at a time within the day just lived through. The age is counted from the first.</summary>
    private double WeightAt(StockYear year, int age, double time, Day day) =>
        curve.WeightBetween(
            year.Year,
            year.Projected.Future.Ages.First + age,
            time,
            start: (day.Start, surplusThisMorning[age]),
            end: (day.End, Surplus[age])
        );

    /// <summary>The catch has the weight of mid-year, unless it has a weight of its own.</summary>
    private void SetCatchWeights(StockYear year, Day day)
    {
        StockMeasures measures = year.Projected.Measures;
        int firstAge = year.Projected.Future.Ages.First;
        for (int age = 0; age < Surplus.Length; age++)
        {
            double grown = WeightAt(year, age, MidYear, day);
            year.Biology.CatchWeight[age] = measures.WeightInCatch(year.Year, firstAge + age, grown);
        }
    }

    /// <summary>A fish that lives to spawn adds (female fraction)·maturity·W to SSB, with W at spawning time.</summary>
    private void SetSpawnerWeights(StockYear year, Day day)
    {
        StockMeasures measures = year.Projected.Measures;
        int firstAge = year.Projected.Future.Ages.First;
        for (int age = 0; age < Surplus.Length; age++)
        {
            double grown = WeightAt(year, age, measures.SpawningTime, day);
            double weight = measures.WeightOfSpawner(year.Year, firstAge + age, grown);
            year.Biology.SpawnerWeight[age] = measures.SpawningShare(year.Year, firstAge + age) * weight;
        }
    }
}
