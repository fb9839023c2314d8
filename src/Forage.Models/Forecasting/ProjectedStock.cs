using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting;

/// <summary>
/// A stock's start, its biology and its scenario. Arrays run over its ages from the first; numbers are thousands.
/// </summary>
internal sealed record ProjectedStock
{
    /// <summary>The status quo's catch at age, by which a mean F may be weighted.</summary>
    private readonly double[] statusQuoCatch;

    /// <summary>The status quo's numbers at age, for the same purpose.</summary>
    private readonly double[] statusQuoN;

    /// <summary>Starts a stock from its history, under the status quo F and with no recruits.</summary>
    /// <param name="history">The historical run.</param>
    /// <param name="measures">Its conventions.</param>
    /// <param name="future">The stock over the years of the projection, with the conventions for those years.</param>
    /// <param name="statusQuo">The years whose mean F is the status quo.</param>
    public ProjectedStock(
        StockEstimate history,
        StockMeasures measures,
        (Stock Stock, StockMeasures Measures) future,
        InclusiveRange statusQuo
    )
    {
        Future = future.Stock;
        Measures = future.Measures;
        SeasonalTiming[]? timing = history.TimingIn(statusQuo);
        Biology = [.. Future.Years.Select(year => YearBiology.Of(Future, Measures, year, timing))];

        InclusiveRange ages = history.Stock.Ages;
        StatusQuoF = MeanAtAge(ages, statusQuo, (year, age) => history.F[year, age]);
        statusQuoN = MeanAtAge(ages, statusQuo, (year, age) => history.N[year, age]);
        statusQuoCatch = MeanAtAge(ages, statusQuo, history.Catch);
        StatusQuoM2 = MeanAtAge(ages, statusQuo, (year, age) => history.M2[year, age]);
        SteadyM = MeanAtAge(ages, statusQuo, history.M);
        StatusQuoMeanF = MeanF(StatusQuoF, statusQuoCatch, statusQuoN);
        Selectivity = PerUnitF(StatusQuoF);
        var statusQuoRemoval = new GivenF(StatusQuoF);
        Removals = _ => statusQuoRemoval;

        InclusiveRange pastYears = history.Stock.Years;
        int firstYear = Future.Years.First;
        int yearBefore = Math.Max(pastYears.First, firstYear - 1);
        LastF = [.. ages.Select(age => history.F[yearBefore, age])];
        LastM2 = [.. ages.Select(age => history.M2[yearBefore, age])];
        StartsInHistory = pastYears.Contains(firstYear);
        Start = StartsInHistory ? Numbers(history, firstYear) : Aged(Survivors(history, yearBefore));

        double[] pastSsb = [.. pastYears.Select(year => history.TotalSsb(measures, year))];
        PastSsb = year => pastSsb[Math.Max(0, year - pastYears.First)];
    }

    /// <summary>The stock over the years of the projection.</summary>
    public Stock Future { get; }

    /// <summary>The conventions for its SSB and mean F in those years.</summary>
    public StockMeasures Measures { get; }

    /// <summary>By year of the projection, with the seasons of the status quo.</summary>
    public YearBiology[] Biology { get; }

    /// <summary>Whether the first year's recruits are those of the history.</summary>
    public bool StartsInHistory { get; }

    /// <summary>Numbers on the first 1 January.</summary>
    public double[] Start { get; init; }

    /// <summary>Their standard deviations; null if they are taken as known.</summary>
    public double[]? StartSd { get; init; }

    /// <summary>The F of the year before the projection, which is the first guess at that of its first year.</summary>
    public double[] LastF { get; }

    /// <summary>The M2 of that year, likewise.</summary>
    public double[] LastM2 { get; }

    /// <summary>The SSB of a historical year, in tonnes. The first year stands for any before it.</summary>
    public Func<int, double> PastSsb { get; }

    public double[] StatusQuoF { get; }

    public double[] StatusQuoM2 { get; }

    public double StatusQuoMeanF { get; }

    /// <summary>The M1 + M2 behind a reference point that is held fixed.</summary>
    public double[] SteadyM { get; init; }

    /// <summary>The pattern of F at age that targets and quotas scale.</summary>
    public double[] Selectivity { get; init; }

    /// <summary>The highest F at any age to which a target or quota may lead.</summary>
    public double HighestF { get; init; } = 5;

    /// <summary>What the fishery takes, by calendar year.</summary>
    public Func<int, Removal> Removals { get; init; }

    /// <summary>How recruits follow from SSB; null if there are none but those given.</summary>
    public Recruitment? Recruitment { get; init; }

    /// <summary>The recruits of a year in place of those drawn; NaN where none are given.</summary>
    public Func<int, double> GivenRecruits { get; init; } = _ => double.NaN;

    /// <summary>A factor on the recruits of a year, whether they are given or drawn.</summary>
    public Func<int, double> RecruitMultiplier { get; init; } = _ => 1;

    /// <summary>Survivors a year older, with no recruits yet. A plus group keeps its own.</summary>
    public double[] Aged(double[] survivors)
    {
        double[] n = new double[survivors.Length];
        Array.Copy(survivors, sourceIndex: 0, n, destinationIndex: 1, survivors.Length - 1);
        if (Future.HasPlusGroup)
        {
            n[^1] += survivors[^1];
        }

        return n;
    }

    /// <summary>
    /// A pattern of F at age, scaled to a mean F of 1 by the status quo's weights; not finite if its mean is 0. If the
    /// status quo gives no weight to the ages that the pattern fishes, the pattern serves as its own weights.
    /// </summary>
    public double[] PerUnitF(double[] pattern)
    {
        double statusQuoMean = MeanF(pattern, statusQuoCatch, statusQuoN);
        double mean = statusQuoMean > 0 ? statusQuoMean : MeanF(pattern, caught: pattern, n: pattern);
        return Array.ConvertAll(pattern, f => f / mean);
    }

    /// <summary>
    /// The mean of F over the stock's chosen ages, weighted as it defines: by catch, numbers or alike.
    /// </summary>
    public double MeanF(double[] f, double[] caught, double[] n)
    {
        int firstAge = Future.Ages.First;
        return Measures.MeanF(Measures.MeanFAges, age => new FishingAtAge(
            f[age - firstAge],
            caught[age - firstAge],
            n[age - firstAge]
        ));
    }

    private static double[] MeanAtAge(InclusiveRange ages, InclusiveRange years, Func<int, int, double> value)
    {
        double MeanOverYears(int age) => years.Average(year => value(year, age));

        return [.. ages.Select(MeanOverYears)];
    }

    private static double[] Numbers(StockEstimate history, int year) =>
        [.. history.Stock.Ages.Select(age => history.N[year, age])];

    /// <summary>N·e^(−F − M): the numbers alive at the end of a historical year.</summary>
    private static double[] Survivors(StockEstimate history, int year)
    {
        double SurvivorsAt(int age) => history.N[year, age] * Math.Exp(-history.F[year, age] - history.M(year, age));

        return [.. history.Stock.Ages.Select(SurvivorsAt)];
    }
}
