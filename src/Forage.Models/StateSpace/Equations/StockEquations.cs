using Forage.Models.Numerics;
using Forage.Models.Stocks;
using static Forage.Models.Numerics.Formula;

namespace Forage.Models.StateSpace;

/// <summary>What follows from one stock's states in a year. Numbers are thousands, and biomass is tonnes.</summary>
internal sealed class StockEquations
{
    private readonly Unknowns unknowns;
    private readonly Dictionary<int, Formula> exponentialsOfStates = [];
    private readonly Dictionary<(int Year, int Age), Formula> predationMortality = [];
    private readonly Dictionary<(int Year, int Age), Formula> logCatches = [];
    private readonly Dictionary<int, Formula> logSsb = [];

    public StockEquations(StateSpaceStock stock, int position, Unknowns unknowns)
    {
        this.unknowns = unknowns;
        Input = stock;
        Position = position;
    }

    public StateSpaceStock Input { get; }

    /// <summary>Its index among the stocks that are fitted together.</summary>
    public int Position { get; }

    public string Name => Input.Name;

    /// <summary>The ages that have an F.</summary>
    public IEnumerable<int> FishedAges => Input.Ages.Where(IsFished);

    public bool IsFished(int age) => Input.ProcessAt(age).FState is not null;

    /// <summary>ln N on 1 January, which is a state.</summary>
    public Formula LogN(int year, int age) => unknowns.Recorder.State(unknowns.Layout.OfNumbers(Position, year, age));

    public Formula N(int year, int age) => ExpOfState(unknowns.Layout.OfNumbers(Position, year, age));

    /// <summary>ln F of an age that is fished, which is a state.</summary>
    public Formula LogF(int year, int age) => unknowns.Recorder.State(FStateOf(year, age));

    public Formula F(int year, int age) => IsFished(age) ? ExpOfState(FStateOf(year, age)) : 0;

    /// <summary>0 unless it has been set.</summary>
    public Formula M2(int year, int age) => predationMortality.GetValueOrDefault((year, age)) ?? 0;

    /// <summary>This must come before anything that uses the mortality of that year and age.</summary>
    public void SetM2(int year, int age, Formula m2) => predationMortality.Add((year, age), m2);

    public Formula M(int year, int age) => Input.Stock.M1[year, age] + M2(year, age);

    public Formula Z(int year, int age) => F(year, age) + M(year, age);

    /// <summary>The log of the fish that are alive at a fraction τ of the year: ln N − τ·Z.</summary>
    public Formula LogAlive(int year, int age, double time) =>
        time == 0 ? LogN(year, age) : LogN(year, age) - (time * Z(year, age));

    /// <summary>Baranov's catch equation for an age that is fished: ln C = ln N + ln F + ln((1 − e^(−Z))/Z).</summary>
    public Formula LogCatch(int year, int age)
    {
        if (!logCatches.TryGetValue((year, age), out Formula? logCatch))
        {
            logCatch = LogN(year, age) + LogF(year, age) + LogMeanSurvival(Z(year, age));
            logCatches.Add((year, age), logCatch);
        }

        return logCatch;
    }

    /// <summary>SSB = Σ female fraction·maturity·W·N·e^(−pF·F − pM·M).</summary>
    public Formula LogSsb(int year)
    {
        if (!logSsb.TryGetValue(year, out Formula? total))
        {
            total = Log(Sum(Input.Ages.Select(age => SsbAtAge(year, age))));
            logSsb.Add(year, total);
        }

        return total;
    }

    /// <summary>Σ W·N on 1 January.</summary>
    public Formula Biomass(int year) => Sum(Input.Ages.Select(age => Weight(year, age, time: 0) * N(year, age)));

    /// <summary>The yield: Σ catch weight·C.</summary>
    public Formula Yield(int year) => Sum(FishedAges.Select(age => CatchWeight(year, age) * Exp(LogCatch(year, age))));

    /// <summary>Mean F = Σ w·F ÷ Σ w over its ages, where w is 1, the numbers or the catch.</summary>
    public Formula LogMeanF(int year)
    {
        InclusiveRange ages = Input.Measures.MeanFAges;
        int[] fished = [.. ages.Where(IsFished)];
        switch (Input.Measures.MeanFWeighting)
        {
            case MeanFWeighting.Numbers:
                Formula byNumbers = Sum(fished.Select(age => Exp(LogN(year, age) + LogF(year, age))));
                return Log(byNumbers) - Log(Sum(ages.Select(age => N(year, age))));
            case MeanFWeighting.Catch:
                Formula byCatch = Sum(fished.Select(age => Exp(LogCatch(year, age) + LogF(year, age))));
                return Log(byCatch) - Log(Sum(fished.Select(age => Exp(LogCatch(year, age)))));
            default:
                return Log(Sum(ages.Select(age => F(year, age))) / ages.Count);
        }
    }

    /// <summary>The kg of one fish at a fraction of the year; NaN if the stock has no weights.</summary>
    public double Weight(int year, int age, double time) => Input.Stock.Weight?.At(year, age, time) ?? double.NaN;

    /// <summary>The kg of one fish in the catch.</summary>
    public double CatchWeight(int year, int age) => Input.Measures.WeightInCatch(Input.Stock, year, age);

    private Formula SsbAtAge(int year, int age)
    {
        StockMeasures measures = Input.Measures;
        double spawnerWeight = measures.SpawnerWeight(Input.Stock, year, age, timing: null);
        if (spawnerWeight == 0)
        {
            return 0;
        }

        Formula fishingBefore = measures.ShareOfFBeforeSpawning(year, age, timing: null) * F(year, age);
        Formula naturalBefore = measures.ShareOfMBeforeSpawning(year, age, timing: null) * M(year, age);
        return spawnerWeight * Exp(LogN(year, age) - fishingBefore - naturalBefore);
    }

    private int FStateOf(int year, int age) =>
        unknowns.Layout.OfFishing(Position, year, Input.ProcessAt(age).FState!.Value);

    private Formula ExpOfState(int state)
    {
        if (!exponentialsOfStates.TryGetValue(state, out Formula? exponential))
        {
            exponential = Exp(unknowns.Recorder.State(state));
            exponentialsOfStates.Add(state, exponential);
        }

        return exponential;
    }
}
