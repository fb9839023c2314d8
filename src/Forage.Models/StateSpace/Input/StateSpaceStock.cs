using Forage.Models.Stocks;

namespace Forage.Models.StateSpace;

/// <summary>How the yearly steps of a stock's F states are correlated.</summary>
internal enum FishingCorrelation
{
    Independent,

    /// <summary>Every pair has the correlation r.</summary>
    Compound,

    /// <summary>States that are k apart have the correlation rᵏ.</summary>
    Ar1,
}

/// <summary>What the log of a year's recruits is expected to be.</summary>
internal enum RecruitmentMean
{
    /// <summary>That of the year before.</summary>
    RandomWalk,

    Ricker,
    BevertonHolt,

    /// <summary>A constant for each period.</summary>
    Constant,
}

/// <summary>The states and the process errors of one age. Ages that name the same parameter share it.</summary>
/// <param name="FState">The youngest of the ages that share its F; null if it is not fished.</param>
/// <param name="FStepSd">The parameter of the yearly steps of ln F. A shared F has that of its youngest age.</param>
/// <param name="NumbersSd">The parameter of the error in its ln N.</param>
internal sealed record AgeProcess(int? FState, string? FStepSd, string NumbersSd);

/// <summary>ln N and ln F by year and age, from which the search for the states starts.</summary>
internal sealed record StartStates(YearAgeTable LogN, YearAgeTable LogF);

/// <summary>One stock of the state-space model. Parameters are named without the stock in front.</summary>
/// <param name="Stock">Its name, ages, M1 and weights. Its catch is read from <paramref name="Fleets"/>.</param>
/// <param name="Measures">How its SSB, yield and mean F are counted.</param>
/// <param name="Years">They run to the last year of any fleet, and the biology must cover them all.</param>
/// <param name="Processes">One for each age.</param>
/// <param name="Fleets">The catch, and then the surveys.</param>
internal sealed record StateSpaceStock(
    Stock Stock,
    StockMeasures Measures,
    InclusiveRange Years,
    AgeProcess[] Processes,
    ObservedFleet[] Fleets
)
{
    public FishingCorrelation FishingCorrelation { get; init; } = FishingCorrelation.Ar1;

    /// <summary>The youngest age of each F state, in the order in which AR(1) counts them; null for rising.</summary>
    public int[]? FStateOrder { get; init; }

    public RecruitmentMean Recruitment { get; init; }

    /// <summary>The last year of each period of constant mean recruitment, but for the last period.</summary>
    public int[] RecruitmentBreaks { get; init; } = [];

    /// <summary>The parameter ln s by year and age, where the true catch is s times the reported one.</summary>
    public IReadOnlyDictionary<(int Year, int Age), string> CatchScales { get; init; } =
        new Dictionary<(int Year, int Age), string>();

    /// <summary>Null to start from the mean catches.</summary>
    public StartStates? Start { get; init; }

    /// <summary>
    /// The years of the fit, where <see cref="Years"/> is only the first of them and keeps the fit's parameters.
    /// </summary>
    public InclusiveRange? FittedYears { get; init; }

    public string Name => Stock.Name;

    public InclusiveRange Ages => Stock.Ages;

    public ObservedFleet Catch => Fleets[0];

    /// <summary>The youngest age of each F state, in their order.</summary>
    public int[] FStates() => FStateOrder ?? [.. Processes.Select(age => age.FState).OfType<int>().Distinct().Order()];

    public AgeProcess ProcessAt(int age) => Processes[age - Ages.First];

    /// <summary>The first year of the period of mean recruitment in which a year lies.</summary>
    public int RecruitmentPeriodOf(int year) =>
        RecruitmentBreaks.Where(last => last < year).Select(last => last + 1).Append(Years.First).Max();

    /// <summary>The ages at which a fleet is compared with the model. A catch needs an F.</summary>
    public IEnumerable<int> FittedAges(ObservedFleet fleet) =>
        fleet.Values.Ages.Where(age => fleet.Measure != FleetMeasure.CatchAtAge || ProcessAt(age).FState is not null);

    /// <summary>Those of them at which it has an observation in some year.</summary>
    public IEnumerable<int> ObservedAges(ObservedFleet fleet) =>
        FittedAges(fleet).Where(age => (FittedYears ?? Years).Any(year => fleet.IsObserved(year, age)));

    /// <summary>
    /// The stock as it was known some years earlier. A survey that reaches beyond the catch does so again, and one
    /// that ended long ago keeps its years.
    /// </summary>
    public StateSpaceStock WithoutLastYears(int years)
    {
        int lastCatch = Catch.Values.Years.Last - years;
        ObservedFleet[] fleets = Array.ConvertAll(Fleets, fleet =>
            fleet.Until(Math.Max(lastCatch, fleet.Values.Years.Last - years))
        );
        return this with
        {
            Stock = Stock.Until(Stock.Years.Last - years),
            Years = Years with { Last = Years.Last - years },
            Fleets = fleets,
        };
    }

    /// <summary>The last year with an observed catch. The F of any later year is only carried on.</summary>
    public int LastCatchYear() =>
        Years.LastOrDefault(year => FittedAges(Catch).Any(age => Catch.IsObserved(year, age)), Years.Last);
}
